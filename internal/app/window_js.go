package app

import (
	"errors"
	"slices"
	"strings"
	"syscall/js"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"rangelab/internal/catalogue"
	"rangelab/internal/library"
	"rangelab/internal/run"
	"rangelab/internal/stage"
	"rangelab/internal/state"
	"rangelab/internal/textfile"
	"rangelab/internal/widget"
	"rangelab/render"
)

// Run fills the page of package site with the app, on the link in the page's
// address or else on the first lesson.
func Run(memory int64) error {
	b := &browser{hand: hand{prompt: browserPrompt}}
	textfile.ReadFrom(&b.uploads)
	first := func(s run.Setting) (stage.Timeline, error) { return catalogue.All.Open(library.Request{}, s) }
	a, err := New(first, Options{Memory: memory, Page: b, Store: state.Open()})
	if err != nil {
		return err
	}
	b.app = a
	b.listen()
	b.followAddress(func() { a.undo = nil }) // there was nothing before it to go back to
	return errors.Join(loop(a, b), a.Shutdown())
}

// A browser is the host of an App in a web page, and its Page.
type browser struct {
	app     *App
	uploads textfile.Uploads
	inbox   inbox
	hand    hand
	// pending is what events ask of the App. They can come while a frame waits
	// for work, or while a job has the timeline, so they only queue here.
	pending []func()
	linked  stage.Timeline // the one that the address leads to, or nil
	title   string
	unsaved bool
}

// later has do called before the next frame in which the App is free.
func (b *browser) later(do func()) {
	b.pending = append(b.pending, do)
	requestFrame()
}

//nolint:staticcheck // see doze
func requestFrame() { ebiten.ScheduleFrame() }

func (b *browser) listen() {
	on("hashchange", func(js.Value) {
		b.later(b.app.closeDialog)
		b.followAddress(func() {})
	})
	on("beforeunload", func(e js.Value) {
		if b.unsaved {
			e.Call("preventDefault")
		}
	})
	// The browser takes the Esc that ends full screen for itself.
	on("fullscreenchange", func(js.Value) {
		if !dom.Get("fullscreenElement").Truthy() {
			b.later(func() {
				if b.app.Presenting() {
					b.app.present(false)
					b.app.wake()
				}
			})
		}
	})
	// Ebitengine keeps every key from the browser. These are left to it, to
	// reload, to reach the address bar, and for its own full screen and tools.
	on("keydown", func(e js.Value) {
		key := strings.ToLower(e.Get("key").String())
		if key == "r" && (e.Get("ctrlKey").Truthy() || e.Get("metaKey").Truthy()) && !e.Get("altKey").Truthy() ||
			slices.Contains([]string{"f6", "f11", "f12"}, key) {
			e.Call("stopPropagation")
		}
	})
	// Ebitengine polls for touches, and so misses a tap within one slow frame.
	for name, phase := range map[string]phase{"touchstart": landed, "touchmove": slid, "touchend": lifted, "touchcancel": lost} {
		on(name, func(e js.Value) { b.touched(e, phase) })
	}
	b.listenForFiles()
	on("close", func(js.Value) { canvas().Call("focus") })
}

func (b *browser) touched(e js.Value, p phase) {
	if !e.Get("target").Equal(canvas()) {
		return
	}
	when := time.Duration(e.Get("timeStamp").Float() * float64(time.Millisecond))
	for _, t := range items(e.Get("changedTouches")) {
		b.hand.feel(contact{p, t.Get("identifier").Int(), render.Pt(t.Get("clientX").Float(), t.Get("clientY").Float()), when})
	}
	requestFrame()
}

// followAddress opens the link in the address, if there is one, and then calls opened.
func (b *browser) followAddress(opened func()) {
	fragment := location.Get("hash").String()
	if fragment == "" {
		return
	}
	b.later(func() {
		before := b.app.timeline
		b.linked = nil
		b.app.follow(fragment)
		b.app.onceOpen(func() {
			if b.app.timeline != before {
				b.linked = b.app.timeline
				opened()
			}
		})
	})
}

func (b *browser) deliver(a *App, in *widget.Input, scale float64) {
	for len(b.pending) > 0 && a.job == nil {
		do := b.pending[0]
		b.pending = b.pending[1:]
		do()
	}
	const notch = 100 // a browser measures the wheel in pixels
	if in.Wheel /= notch; in.Ctrl {
		in.Chars = nil // and it reports the letter of a shortcut as typed
	}
	b.hand.translate(a, in, ebiten.Monitor().DeviceScaleFactor()/scale)
}

func (b *browser) busy() bool { return len(b.pending) > 0 || b.hand.busy() }

func (b *browser) shown(a *App) {
	if b.title == "" {
		element("cover").Set("hidden", true)
		canvas().Set("ariaLabel", "rangelab. The arrow keys step through the lesson, and ? lists the other keys.")
	}
	if title := a.Title(); title != b.title {
		b.title = title
		dom.Set("title", title)
	}
	if a.job != nil {
		return
	}
	b.unsaved = a.unsaved()
	if b.linked != nil && b.linked != a.timeline { // a reload must not bring the link's lesson back
		b.linked = nil
		js.Global().Get("history").Call("replaceState", nil, "", b.Address())
	}
}

// fillScreen does what the browser allows. Where it refuses, Present fills the page.
func (b *browser) fillScreen(on bool) {
	if !dom.Get("fullscreenEnabled").Truthy() || on == dom.Get("fullscreenElement").Truthy() {
		return
	}
	target, method := dom, "exitFullscreen"
	if on {
		target, method = dom.Get("documentElement"), "requestFullscreen"
	}
	go func() { _, _ = await(target.Call(method)) }()
}

func (b *browser) Address() string {
	address, _, _ := strings.Cut(location.Get("href").String(), "#")
	return address
}

func (b *browser) Copy(address string, copied func()) {
	go func() {
		// A page that came by plain HTTP has no clipboard at all.
		if clipboard := js.Global().Get("navigator").Get("clipboard"); clipboard.Truthy() {
			if _, err := await(clipboard.Call("writeText", address)); err == nil {
				b.later(copied)
				return
			}
		}
		element("link").Set("value", address)
		element("share").Call("showModal")
		element("link").Call("select")
	}()
}
