package e2e

import (
	"bytes"
	"context"
	"fmt"
	"image"
	"image/png"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/cdproto/browser"
	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/dom"
	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"

	"rangelab/internal/stage"
	"rangelab/internal/testkit/chromium"
	"rangelab/render"
)

// A tab is a headless Chromium, worked with real keys, mouse and touches.
type tab struct {
	t         *testing.T
	ctx       context.Context
	downloads string
	last      *stage.Frame // that it was seen to show

	mu        sync.Mutex
	requests  []string
	faults    []string // uncaught exceptions
	questions int      // that the browser has asked, and had a yes to
}

func newTab(t *testing.T) *tab {
	b := &tab{t: t, downloads: t.TempDir(), ctx: chromium.Start(t, "--use-angle=swiftshader", "--enable-unsafe-swiftshader")}
	b.check(chromedp.Listen(b.ctx, func(event any) {
		b.mu.Lock()
		defer b.mu.Unlock()
		switch e := event.(type) {
		case *network.EventRequestWillBeSent:
			b.requests = append(b.requests, e.Request.URL)
		case *page.EventJavascriptDialogOpening:
			b.questions++
			go chromedp.Call(b.ctx, page.HandleJavaScriptDialog, page.HandleJavaScriptDialogParams{Accept: true}) //nolint:errcheck // the page would stay, and the test say so
		case *runtime.EventExceptionThrown:
			b.faults = append(b.faults, fmt.Sprintf("%+v", e.ExceptionDetails.Exception))
		}
	}))
	_, err := chromedp.CallBrowser(b.ctx, browser.SetDownloadBehavior, browser.SetDownloadBehaviorParams{Behavior: "allow", DownloadPath: b.downloads})
	b.check(err)
	send(b, page.SetInterceptFileChooserDialog, page.SetInterceptFileChooserDialogParams{Enabled: true})
	return b
}

func (b *tab) check(err error) {
	b.t.Helper()
	if err != nil {
		b.t.Fatal(err)
	}
}

func send[P, R any](b *tab, command cdp.Command[P, R], params P) R {
	b.t.Helper()
	result, err := chromedp.Call(b.ctx, command, params)
	b.check(err)
	return result
}

func ask[T any](b *tab, script string) T {
	b.t.Helper()
	result, err := chromedp.Run(b.ctx, chromedp.Evaluate[T](script, chromedp.EvalAwaitPromise))
	b.check(err)
	return result
}

// do acts, and then lets the app have some frames, so that it takes actions in their order.
func (b *tab) do(actions ...chromedp.Action[chromedp.Void]) {
	b.t.Helper()
	b.check(chromedp.Do(b.ctx, actions...))
	ask[chromedp.Void](b, `(async () => { for (let i = 0; i < 4; i++) await new Promise(requestAnimationFrame) })()`)
}

func (b *tab) await(what string, done func() bool) {
	b.t.Helper()
	for deadline := time.Now().Add(patience); !done(); time.Sleep(50 * time.Millisecond) {
		if time.Now().After(deadline) {
			b.keep("tab")
			b.t.Fatalf("gave up waiting for %s", what)
		}
	}
}

// until waits for a condition in JavaScript.
func (b *tab) until(condition string) {
	b.t.Helper()
	b.await(condition, func() bool { return ask[bool](b, "!!("+condition+")") })
}

func (b *tab) screenshot() []byte {
	shot, err := chromedp.Run(b.ctx, chromedp.CaptureScreenshot())
	b.check(err)
	return shot
}

// keep saves a screenshot for go test -artifacts.
func (b *tab) keep(name string) {
	b.check(os.WriteFile(filepath.Join(b.t.ArtifactDir(), name+".png"), b.screenshot(), 0o600))
}

// shows waits until the stage and the caption are those of a frame.
func (b *tab) shows(what string, f *stage.Frame) {
	b.t.Helper()
	want := onScreen(f)
	matches := func(m image.Image) bool { return alike(m, want, f.Layout.Stage) && alike(m, want, f.Layout.Caption) }
	if b.last != nil && f != b.last && matches(onScreen(b.last)) {
		b.t.Fatalf("the comparison cannot tell %s from the picture before it", what)
	}
	b.last = f
	b.await(what, func() bool {
		got, err := png.Decode(bytes.NewReader(b.screenshot()))
		return err == nil && matches(got)
	})
}

func (b *tab) press(keys string, modifiers ...chromedp.Modifier) {
	b.t.Helper()
	b.do(chromedp.KeyEvent(keys, chromedp.KeyModifiers(modifiers...)))
}

// shortcut presses a letter with Ctrl, which the app must see go down as a key of its own.
func (b *tab) shortcut(letter string) {
	b.t.Helper()
	control := input.DispatchKeyEventParams{Type: "rawKeyDown", Key: "Control", Code: "ControlLeft", Modifiers: int64(chromedp.ModifierCtrl)}
	send(b, input.DispatchKeyEvent, control)
	b.press(letter, chromedp.ModifierCtrl)
	control.Type, control.Modifiers = "keyUp", 0
	send(b, input.DispatchKeyEvent, control)
	b.do()
}

func (b *tab) click(at render.Point) {
	b.t.Helper()
	b.do(chromedp.MouseEvent("mouseMoved", at.X, at.Y))
	b.do(chromedp.MouseClickXY(at.X, at.Y))
	b.do(chromedp.MouseEvent("mouseMoved", 2, 2))
}

// touch puts a finger down at the first place, moves it through the others and lifts it.
func (b *tab) touch(path ...render.Point) {
	b.t.Helper()
	event := input.DispatchTouchEventTypeTouchStart
	for _, at := range path {
		send(b, input.DispatchTouchEvent, input.DispatchTouchEventParams{Type: event, TouchPoints: []*input.TouchPoint{{X: at.X, Y: at.Y}}})
		event = input.DispatchTouchEventTypeTouchMove
	}
	send(b, input.DispatchTouchEvent, input.DispatchTouchEventParams{Type: "touchEnd", TouchPoints: []*input.TouchPoint{}})
	b.do()
}

// upload answers the browser's file chooser, which Ctrl+O must open.
func (b *tab) upload(paths ...string) {
	b.t.Helper()
	ctx, stop := context.WithTimeout(b.ctx, patience)
	defer stop()
	opened := chromedp.Events(ctx, page.FileChooserOpened)
	b.shortcut("o")
	for chooser, err := range opened {
		b.check(err)
		send(b, dom.SetFileInputFiles, dom.SetFileInputFilesParams{Files: paths, BackendNodeID: chooser.BackendNodeID})
		break
	}
}

func (b *tab) drop(paths ...string) {
	b.t.Helper()
	data := &input.DragData{Items: []*input.DragDataItem{}, Files: paths, DragOperationsMask: 1}
	for _, event := range []input.DispatchDragEventType{"dragEnter", "dragOver", "drop"} {
		send(b, input.DispatchDragEvent, input.DispatchDragEventParams{Type: event, X: 2, Y: 2, Data: data})
	}
}

// downloaded waits for a download, and returns what it holds.
func (b *tab) downloaded(name string) (content []byte) {
	b.t.Helper()
	b.await("the download of "+name, func() bool {
		content, _ = os.ReadFile(filepath.Join(b.downloads, name))
		return len(content) > 0
	})
	return content
}

func (b *tab) allowClipboard(setting browser.PermissionSetting) {
	for _, name := range []string{"clipboard-read", "clipboard-write"} {
		_, err := chromedp.CallBrowser(b.ctx, browser.SetPermission, browser.SetPermissionParams{Permission: &browser.PermissionDescriptor{Name: name}, Setting: setting})
		b.check(err)
	}
}

// reload reports whether the browser asked first.
func (b *tab) reload() bool {
	b.t.Helper()
	b.do(chromedp.Reload())
	b.mu.Lock()
	defer b.mu.Unlock()
	asked := b.questions > 0
	b.questions = 0
	return asked
}

// asksBeforeLeaving reports whether the page would hold the user back.
func (b *tab) asksBeforeLeaving() bool {
	return !ask[bool](b, `dispatchEvent(new Event("beforeunload", {cancelable: true}))`)
}

// says waits for the loading screen to say something.
func (b *tab) says(words string) {
	b.t.Helper()
	b.await("the words "+words, func() bool { return strings.Contains(ask[string](b, "document.body.innerText"), words) })
}
