package app

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"rangelab/internal/catalogue"
	"rangelab/internal/run"
	"rangelab/internal/stage/stagetest"
	"rangelab/internal/testkit"
	"rangelab/internal/widget"
	"rangelab/render"
)

// nowhere is a page that does nothing. In a page no file has a folder, so random
// input cannot write outside the test's own.
type nowhere struct{}

func (nowhere) Address() string     { return "http://127.0.0.1/" }
func (nowhere) Copy(string, func()) {}
func (nowhere) Upload([]string)     {}

// A monkey gives a window random input.
type monkey struct {
	*user
	*rand.Rand
	done []string
}

func oneOf[T any](m *monkey, all ...T) T { return all[m.IntN(len(all))] }

// place is anywhere, or more often on a label, since that is where the controls are.
func (m *monkey) place() render.Point {
	if s := oneOf(m, append(m.picture.Shapes, render.Shape{})...); s.Kind == render.KindText {
		return s.Bounds().Centre()
	}
	return render.Pt(m.Float64()*(m.w+20)-10, m.Float64()*(m.h+20)-10)
}

var (
	monkeyKeys = strings.Fields(`ArrowLeft ArrowRight ArrowUp ArrowDown shift+ArrowRight shift+ArrowLeft Home End PageDown Enter Enter
		Escape Escape Tab Tab shift+Tab F5 F2 Delete Backspace ctrl+z shift+ctrl+z ctrl+n ctrl+r ctrl+i ctrl+s ctrl+e ctrl++ ctrl+-`)
	monkeyLines = strings.Split(`insert 5 5;insert 5;insert 1e308 -1e308;delete id=1;random 40;random 3 dims=3;stats;point 1 2 3;point 7 7;note "x";axes a;`+
		`compare off;crash;count : : client=1;count : :;query 10:60 20:;query 3:40;nearest 40 40;member 40;hull;union 1 2;union 0 5;find 2;count :50 :70;view 1:2 3:4;view : : : plot=3,1;title T;load gone.csv`, ";")
)

func (m *monkey) act() {
	from, to := m.place(), m.place()
	did := oneOf(m, "key", "key", "key", "type", "command", "structure", "click", "click", "click", "down", "move", "drag", "drag", "wheel", "right", "pan", "resize")
	what := ""
	switch did {
	case "key":
		what = oneOf(m, monkeyKeys...)
		m.press(widget.Key(what))
	case "type":
		what = oneOf(m, strings.Split(" ,f,+,t,m,z,n,q,v,b,c,s,p,w,d,?,0,1,2", ",")...)
		m.write(what)
	case "command", "structure":
		scene := oneOf(m, catalogue.All.Scenes...)
		if what = oneOf(m, "tree ", "tree ", "compare ") + scene.Name + " " + oneOf(m, scene.Variants...); did == "command" {
			what = oneOf(m, monkeyLines...)
		}
		m.command(what)
		m.press("ctrl+u")
		if methods := catalogue.All.Fitting(m.doc.Timeline.Tree(m.player.index()), nil); did == "structure" && len(methods) > 0 && oneOf(m, true, false) {
			method := oneOf(m, methods...)
			copies := map[run.Kind]string{run.Shadow: "shadow ", run.Clients: "clients 2 protocol="}[method.Kind] + method.Name
			m.command(copies)
			m.press("ctrl+u")
			what += "; " + copies
		}
	case "click":
		m.click(from)
	case "down":
		m.down(from)
	case "move":
		m.move(to)
	case "drag":
		m.drag(from, to)
	case "wheel":
		m.at = from
		m.do(widget.Input{Wheel: float64(m.IntN(9) - 4)})
	case "right":
		m.at = from
		m.do(widget.Input{Secondary: widget.Button{Down: true, Pressed: true}})
	case "pan":
		m.do(widget.Input{Middle: widget.Button{Down: true, Pressed: true}})
		m.at = to
		m.do(widget.Input{Middle: widget.Button{Released: true}})
	case "resize":
		w, h := float64(1+m.IntN(4000)), float64(1+m.IntN(2200))
		scale := m.Scale(w, h, oneOf(m, 1, 1.5, 2))
		m.w, m.h = w/scale, h/scale
		m.do(widget.Input{})
	}
	m.done = append(m.done, fmt.Sprint(did, " ", what, from, to))
	// Long exports and measurements would only slow the test.
	if m.dialogs.Busy() || m.dialogs.IsOpen() && strings.Contains(testkit.Words(m.picture), "Export…") {
		m.dialogs.CloseAll()
	}
}

var monkeySeeds = flag.Int("monkeys", 4, "how many runs of random input each structure gets")

func TestRandomInputIsSafeAndCanAllBeUndone(t *testing.T) {
	t.Chdir(t.TempDir())
	const actions = 180 // fewer than can be undone
	for i, scene := range catalogue.All.Scenes {
		for seed := range *monkeySeeds {
			t.Run(fmt.Sprint(scene.Name, "/", seed), func(t *testing.T) {
				dims := []int{2, 2, 1, 3}[seed%4]
				for !scene.Takes(dims) {
					dims = dims%3 + 1
				}
				source := fmt.Sprintf("random 12 dims=%d\ntree %s\n%s", dims, scene.Name, stagetest.Question(scene, strings.Repeat(" 20:80", dims)))
				m := &monkey{user: open(t, testkit.WriteFile(t, t.TempDir(), "start.lab", source)), Rand: rand.New(rand.NewPCG(uint64(i), uint64(seed)))}
				defer func() {
					if t.Failed() {
						t.Log(strings.Join(m.done, "\n"))
					}
				}()
				m.page, m.memory = nowhere{}, 16<<20 // which refuses the lesson on a million points
				m.run(t, actions)
			})
		}
	}
}

func (m *monkey) run(t *testing.T, actions int) {
	view, step := m.player.view, m.player.step
	first, source := m.player.frame.Picture, m.source()
	for range actions {
		m.act()
	}
	l := m.doc.Timeline.Lesson()
	fresh, err := catalogue.All.NewTimeline(&l, run.Setting{})
	if err != nil || !reflect.DeepEqual(fresh.Frame(m.player.step, m.player.view).Picture, m.doc.Timeline.Frame(m.player.step, m.player.view).Picture) {
		t.Fatalf("%v: the window differs from a fresh run of\n%s", err, l.String())
	}
	m.up()
	m.press(slices.Repeat([]widget.Key{widget.Escape}, 10)...)
	for range actions {
		m.press("ctrl+z")
	}
	if m.doc.CanUndo() || m.source() != source || !reflect.DeepEqual(m.doc.Timeline.Frame(step, view).Picture, first) {
		t.Fatalf("after undoing everything, the lesson is\n%s", m.source())
	}
}
