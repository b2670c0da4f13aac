package export_test

import (
	"bytes"
	"context"
	"image"
	"net/url"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"rangelab/internal/catalogue"
	"rangelab/internal/export"
	"rangelab/internal/stage"
	"rangelab/internal/testkit"
	"rangelab/internal/testkit/chromium"
	"rangelab/render/svg"
)

type tab struct {
	*testing.T
	ctx context.Context
}

func (b tab) do(actions ...chromedp.Action[chromedp.Void]) {
	b.Helper()
	if err := chromedp.Do(b.ctx, actions...); err != nil {
		b.Fatal(err)
	}
}

func (b tab) ask(expression string) string {
	b.Helper()
	answer, err := chromedp.Run(b.ctx, chromedp.Evaluate[string]("Promise.resolve("+expression+").then(String)", chromedp.EvalAwaitPromise))
	if err != nil {
		b.Fatal(err)
	}
	return answer
}

// open shows a file, and checks that the browser accepts its fonts.
func (b tab) open(file, fragment string) {
	b.Helper()
	address := url.URL{Scheme: "file", Path: filepath.ToSlash(file), Fragment: fragment}
	b.do(chromedp.Navigate("about:blank"), chromedp.EmulateViewport(export.Width, export.Height), chromedp.Navigate(address.String()))
	if fonts := b.ask(`Promise.all([...document.fonts].map(f => f.load())).then(all => all.length)`); fonts != "3" {
		b.Errorf("%s fonts are loaded", fonts)
	}
}

func (b tab) screenshot() image.Image {
	b.Helper()
	shot, err := chromedp.Run(b.ctx, chromedp.CaptureScreenshot())
	if err != nil {
		b.Fatal(err)
	}
	return decode(b.T, shot)
}

const texts = `[...document.querySelectorAll("text")].map(e => e.textContent + "\n").join("")`

// isAt checks that the page has the words of a job's i-th step, and announces its caption.
func (b tab) isAt(j export.Job, i int) {
	b.Helper()
	f := frame(j, i)
	if got := b.ask(texts); got != testkit.Words(f.Picture) {
		b.Fatalf("want step %d, but the page says %q", j.First+i+1, got)
	}
	if got := b.ask(`document.querySelector("[aria-live]").textContent`); !strings.Contains(got, f.Said.Caption) {
		b.Errorf("the live region says %q, want %q", got, f.Said.Caption)
	}
}

func TestInChromium(t *testing.T) {
	t.Parallel()
	ctx := chromium.Start(t, "--hide-scrollbars", "--disable-lcd-text")
	t.Run("pictures", func(t *testing.T) {
		eachJob(t, func(t *testing.T, j export.Job) {
			b := tab{t, ctx}
			if b.open(write(t, j, "a.svg")[1], ""); b.ask(texts) != testkit.Words(frame(j, 1).Picture) {
				t.Errorf("the SVG says %q", b.ask(texts))
			}
			looksLike(t, b.screenshot(), j, 1, sameFonts)

			b.open(write(t, j, "a.html")[0], "")
			b.do(chromedp.KeyEvent(kb.ArrowRight))
			if b.isAt(j, 1); b.ask("document.title") != title || b.ask(`document.querySelectorAll("b, i").length`) != "0" {
				t.Error("some text was taken for markup")
			}
			b.ask(`document.getElementById("picture").style = "position: fixed; inset: 0; height: 100vh; z-index: 1"`)
			looksLike(t, b.screenshot(), j, 1, sameFonts)
		})
	})

	t.Run("alphabet", func(t *testing.T) {
		var out bytes.Buffer
		b, p := tab{t, ctx}, alphabet()
		// A browser shows no soft hyphen, which would shift the rest of its line.
		for i := range p.Shapes {
			p.Shapes[i].Text = strings.ReplaceAll(p.Shapes[i].Text, "\u00ad", "")
		}
		if err := svg.Write(&out, p); err != nil {
			t.Fatal(err)
		}
		b.open(testkit.WriteFile(t, t.TempDir(), "a.svg", out.String()), "")
		if err := difference(b.screenshot(), p, sameFonts); err != nil {
			t.Error(err)
		}
	})

	t.Run("a page has the groups of each step's SVG", func(t *testing.T) {
		const nesting = `[...document.querySelector("#picture, svg:root").querySelectorAll("g, circle, text")].
			map(e => e.parentNode.getAttribute("class") + " > " + e.tagName + [...e.attributes].map(a => a.name + "=" + a.value)).join("\n")`
		b, j := tab{t, ctx}, marked(t, catalogue.All.Scenes[0])
		j.First, j.View.Panel = j.Last-4, true
		page := write(t, j, "a.html")[0]
		for i, file := range write(t, j, "a.svg") {
			b.open(file, "")
			want := b.ask(nesting)
			b.open(page, strconv.Itoa(j.First+i+1))
			if got := b.ask(nesting); got != want || !strings.Contains(got, "stage > ") {
				t.Errorf("step %d has\n%.2000s\nand its SVG\n%.2000s", j.First+i+1, got, want)
			}
		}
	})

	t.Run("controls", func(t *testing.T) {
		b, j := tab{t, ctx}, marked(t, catalogue.All.Scenes[0])
		j.First = 2
		file, last := write(t, j, "a.html")[0], j.Steps()-1
		b.open(file, "")
		b.isAt(j, 0)
		for _, c := range []struct {
			action chromedp.Action[chromedp.Void]
			want   int
		}{
			{chromedp.KeyEvent(kb.ArrowLeft), 0}, {chromedp.KeyEvent(kb.ArrowRight), 1}, {chromedp.KeyEvent(kb.PageDown), 2},
			{chromedp.KeyEvent(kb.End), last}, {chromedp.KeyEvent(kb.ArrowRight), last}, {chromedp.KeyEvent(kb.PageUp), last - 1},
			{chromedp.KeyEvent(kb.ArrowLeft), last - 2}, {chromedp.KeyEvent(kb.Home), 0},
			{chromedp.Click("#last"), last}, {chromedp.Click("#back"), last - 1}, {chromedp.Click("#first"), 0}, {chromedp.Click("#next"), 1},
			{chromedp.Focus("#slider"), 1}, {chromedp.KeyEvent(kb.ArrowUp), 2}, {chromedp.KeyEvent(kb.ArrowRight), 3},
		} {
			b.do(c.action)
			b.isAt(j, c.want)
		}
		if got := b.ask("location.hash"); got != "#6" {
			t.Errorf("the address ends in %q", got)
		}
		b.open(file, "9")
		b.isAt(j, 6)
		if fetched := b.ask(`performance.getEntriesByType("resource").map(r => r.name)`); fetched != "" {
			t.Errorf("the page fetched %s", fetched)
		}
		if got := b.ask(`fetch("data:,x").then(() => "allowed", () => "forbidden")`); got != "forbidden" {
			t.Errorf("fetching is %s", got)
		}
	})

	t.Run("both captions of a comparison without panels", func(t *testing.T) {
		b, j := tab{t, ctx}, whole(t, "random 16\ntree range\ncompare scan\nquery 20:80 20:80")
		rival := whole(t, "random 16\ntree scan\nquery 20:80 20:80")
		j.First, j.View.Mode = j.Last, stage.Bare
		b.do(chromedp.Navigate("file://" + filepath.ToSlash(write(t, j, "a.html")[0])))
		b.isAt(j, 0)
		want := frame(rival, rival.Last).Said.Caption
		if got := b.ask(`(e => e.offsetWidth > 1 && e.innerText)(document.getElementById("caption"))`); !strings.HasSuffix(got, want) {
			t.Errorf("the caption on show is %q, want it to end in %q", got, want)
		}
	})
}
