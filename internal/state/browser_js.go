package state

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"strings"
	"syscall/js"
)

// Open returns the store of this site in this browser.
func Open() *Store { return &Store{medium: tab(draftMark + rand.Text())} }

// A tab has the settings in local storage. Its drafts are in session storage,
// which comes back with the tab after a crash or a reload, and which no other
// open tab shares.
type tab string

const draftMark = "unsaved/"

// call calls a method of the storage that holds a name. A browser throws where
// storage is forbidden or full.
func call(name, method string, args ...any) (result js.Value, err error) {
	defer func() {
		if thrown := recover(); thrown != nil {
			err = fmt.Errorf("the browser refuses to store it: %v", thrown)
		}
	}()
	storage := "localStorage"
	if strings.HasPrefix(name, draftMark) {
		storage = "sessionStorage"
	}
	// Only a call turns what a getter throws into a panic that can be recovered.
	return js.Global().Get("Reflect").Call("get", js.Global(), storage).Call(method, args...), nil
}

const keyMark = "rangelab/"

func (tab) place(name string) string { return "the browser's " + keyMark + name }

func (tab) read(name string) ([]byte, error) {
	value, err := call(name, "getItem", keyMark+name)
	if err != nil || value.IsNull() {
		return nil, errors.Join(fs.ErrNotExist, err)
	}
	return []byte(value.String()), nil
}

func (tab) write(name string, data []byte) error {
	_, err := call(name, "setItem", keyMark+name, string(data))
	return err
}

func (tab) remove(name string) error {
	_, err := call(name, "removeItem", keyMark+name)
	return err
}

func (t tab) claim() (string, error) { return string(t), nil }

func (tab) release() {}

func (t tab) orphans() (names []string) {
	for i := 0; ; i++ {
		key, err := call(draftMark, "key", i)
		if err != nil || key.IsNull() {
			return names
		}
		if name, ours := strings.CutPrefix(key.String(), keyMark); ours && strings.HasPrefix(name, draftMark) && !strings.HasPrefix(name, string(t)) {
			names = append(names, name)
		}
	}
}
