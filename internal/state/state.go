// Package state keeps what outlasts a window: the user's settings, and copies of
// unsaved lessons for the next start to offer if the window is killed.
package state

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"strconv"
	"strings"
	"sync"

	"rangelab/internal/lesson"
)

// A medium holds named texts. Names have slashes on every system.
type medium interface {
	read(name string) ([]byte, error)
	write(name string, data []byte) error
	remove(name string) error
	// place says where a text is, for a message.
	place(name string) string
	// claim returns the start of this window's names for drafts, which are not
	// orphans until release.
	claim() (string, error)
	release()
	// orphans lists the drafts of windows that are gone, newest first.
	orphans() []string
}

// A Store is one window's way to the state. Several can share it.
type Store struct {
	medium medium
	kept   int // how many drafts are written; only the writer uses it

	writer  sync.WaitGroup
	mu      sync.Mutex
	next    *[]Draft // waiting to be written
	writing bool
	err     error
}

// Settings are the user's choices. Later releases must read what earlier ones
// wrote, so a field keeps its name and the zero value is its default.
type Settings struct {
	Theme    string `json:"theme,omitempty"`
	TextSize int    `json:"text_size,omitempty"` // in per cent
	Still    bool   `json:"still,omitempty"`     // whether motion is off
	Panel    bool   `json:"panel,omitempty"`     // whether the side panel is open
}

const settingsName = "settings.json"

// Settings returns those last set. With an error it returns the defaults.
func (s *Store) Settings() (Settings, error) {
	var settings Settings
	data, err := s.medium.read(settingsName)
	if err == nil {
		err = json.Unmarshal(data, &settings)
	}
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return Settings{}, fmt.Errorf("%s cannot be read, so the usual settings are used: %w", s.medium.place(settingsName), err)
	}
	return settings, nil
}

// SetSettings stores the settings.
func (s *Store) SetSettings(settings Settings) error {
	data, err := json.MarshalIndent(settings, "", "  ")
	if err == nil {
		err = s.medium.write(settingsName, append(data, '\n'))
	}
	if err != nil {
		return fmt.Errorf("the settings will not be remembered: %w", err)
	}
	return nil
}

// A Draft is an unsaved lesson. It is stored as a lesson file that any editor
// opens, with the other fields in a first comment.
type Draft struct {
	Lesson lesson.Lesson
	Path   string // of the file that it would be saved to, or ""
	Stamp  string // of that file, as it was when the changes began
	Step   int
}

type header struct {
	Name  string `json:"name"`
	Dir   string `json:"dir"`
	Path  string `json:"path"`
	Stamp string `json:"stamp"`
	Step  int    `json:"step"`
}

const headerMark = "# unsaved "

// Keep replaces this window's drafts, in the background. Their lines must not
// change afterwards.
func (s *Store) Keep(drafts []Draft) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.next = &drafts; !s.writing {
		s.writing = true
		s.writer.Go(s.drain)
	}
}

func (s *Store) drain() {
	s.mu.Lock()
	defer s.mu.Unlock()
	for s.next != nil {
		drafts := *s.next
		s.next = nil
		s.mu.Unlock()
		err := s.write(drafts)
		s.mu.Lock()
		s.err = err
	}
	s.writing = false
}

func (s *Store) write(drafts []Draft) error {
	if len(drafts) == 0 && s.kept == 0 {
		return nil
	}
	prefix, err := s.medium.claim()
	if err != nil {
		return err
	}
	name := func(i int) string { return prefix + "-" + strconv.Itoa(i) + ".lab" }
	for i, d := range drafts {
		first, err := json.Marshal(header{d.Lesson.Name, d.Lesson.Dir, d.Path, d.Stamp, d.Step})
		if err == nil {
			err = s.medium.write(name(i), fmt.Appendf(nil, "%s%s\n%s", headerMark, first, d.Lesson.String()))
		}
		if err != nil {
			return err
		}
		s.kept = max(s.kept, i+1)
	}
	for ; s.kept > len(drafts); s.kept-- {
		if err := s.medium.remove(name(s.kept - 1)); err != nil {
			return err
		}
	}
	return nil
}

// Err returns why the last drafts could not be kept, or nil.
func (s *Store) Err() error {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.err
}

// Flush waits until the drafts are written, and returns Err.
func (s *Store) Flush() error {
	s.writer.Wait()
	return s.Err()
}

// Close leaves the drafts last kept for another window to find.
func (s *Store) Close() error {
	defer s.medium.release()
	return s.Flush()
}

// An Orphan is a draft of a window that is gone.
type Orphan struct {
	Draft
	Place string // where it is stored
	Err   error  // why it cannot be read, or nil
	name  string
}

// Orphans returns them, newest first.
func (s *Store) Orphans() []Orphan {
	var all []Orphan
	for _, name := range s.medium.orphans() {
		o := Orphan{Place: s.medium.place(name), name: name}
		o.Draft, o.Err = s.readDraft(name)
		all = append(all, o)
	}
	return all
}

func (s *Store) readDraft(name string) (Draft, error) {
	data, err := s.medium.read(name)
	if err != nil {
		return Draft{}, err
	}
	l, err := lesson.Parse(strings.NewReader(string(data)), s.medium.place(name))
	if err != nil {
		return Draft{}, err
	}
	var h header
	if len(l.Lines) > 0 && json.Unmarshal([]byte(strings.TrimPrefix(l.Lines[0].Comment, headerMark)), &h) == nil {
		return Draft{lesson.Lesson{Name: h.Name, Dir: h.Dir, Lines: l.Lines[1:]}, h.Path, h.Stamp, h.Step}, nil
	}
	return Draft{Lesson: *l}, nil // still a lesson, if one edited by hand
}

// Discard removes an orphan.
func (s *Store) Discard(o Orphan) error { return s.medium.remove(o.name) }
