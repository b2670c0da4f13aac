package shadow_test

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"rangelab/trees/disk"
	"rangelab/trees/shadow"
)

const smallBlock = 128

// A tape is a medium that remembers what was done to it.
type tape struct {
	bytes  []byte
	edits  []edit
	broken bool
}

// An edit is a write or, with no data, a truncation.
type edit struct {
	at   int64
	data []byte
}

func (m *tape) device() *disk.Device { return must(disk.New(m, disk.Options{BlockSize: smallBlock})) }
func (m *tape) clone() *tape         { return &tape{bytes: slices.Clone(m.bytes)} }
func (m *tape) Size() (int64, error) { return int64(len(m.bytes)), nil }

func (m *tape) ReadAt(dst []byte, at int64) (int, error) {
	if n := copy(dst, m.bytes[min(int(at), len(m.bytes)):]); n < len(dst) {
		return n, io.EOF
	}
	return len(dst), nil
}

var errBroken = errors.New("the medium is broken")

func (m *tape) WriteAt(data []byte, at int64) (int, error) {
	if m.broken {
		return 0, errBroken
	}
	m.apply(edit{at, slices.Clone(data)})
	return len(data), nil
}

func (m *tape) Truncate(size int64) error {
	m.apply(edit{at: size})
	return nil
}

func (m *tape) apply(e edit) *tape {
	m.edits = append(m.edits, e)
	m.bytes = append(m.bytes, make([]byte, max(int(e.at)+len(e.data)-len(m.bytes), 0))...)
	if copy(m.bytes[e.at:], e.data); e.data == nil {
		m.bytes = m.bytes[:e.at]
	}
	return m
}

// TestCrashAfterEveryOperation goes on with the recovered structure at one pace, and at
// the others lets the first one run for a while, and recovers from a clone of its disk.
func TestCrashAfterEveryOperation(t *testing.T) {
	eachPair(t, func(t *testing.T, p pair) {
		for _, run := range []struct{ n, pace int }{{1, 1}, {24, 1}, {24, 7}, {40, 1000}} {
			structure, o, m := p.start(run.n)
			medium := new(tape)
			d := medium.device()
			s := must(shadow.New(structure, p.method, d, o))
			for i := range 110 {
				if i%run.pace > 0 {
					d = medium.clone().device()
				} else {
					d = medium.device()
				}
				again, err := shadow.Recover(d, p.setting)
				if err != nil || d.Counts().Seeks != p.recovery {
					t.Fatalf("%+v: recovery %d took %d accesses: %v", run, i, d.Counts().Seeks, err)
				}
				if err := p.check(again, m); err != nil {
					t.Fatalf("%+v: after %d updates: %v", run, i, err)
				}
				if i%run.pace == 0 {
					s = again
				}
				medium.edits = nil
				if err := m.advance(s); err != nil {
					t.Fatalf("%+v: update %d: %v", run, i+1, err)
				}
				writes := slices.DeleteFunc(medium.edits, func(e edit) bool { return e.data == nil })
				if p.update > 0 && len(writes) > p.update {
					t.Fatalf("%+v: update %d took %d accesses, and the bound is %d", run, i+1, len(writes), p.update)
				}
			}
		}
	})
}

// outcome says what a disk gives after a cut. It fails the test for a third state, and
// for a shadow that does not go on from the state that it gave.
func (p pair) outcome(t *testing.T, cut *tape, before, after *model) string {
	t.Helper()
	s, err := shadow.Recover(cut.device(), p.setting)
	if err != nil {
		if !errors.Is(err, shadow.ErrCut) && !errors.As(err, new(*disk.Error)) {
			t.Fatalf("update %d: the error does not name its cause: %v", after.updates, err)
		}
		return "error"
	}
	result, m := "after", after.clone()
	if p.check(s, after) != nil {
		if result, m = "before", before.clone(); p.check(s, before) != nil {
			t.Fatalf("update %d: a cut gives a third state: %v", after.updates, p.check(s, after))
		}
	}
	if err = m.advance(s); err == nil {
		s, err = shadow.Recover(cut.device(), p.setting)
	}
	if err != nil || p.check(s, m) != nil {
		t.Fatalf("update %d: the shadow does not go on from the state %s it: %v", after.updates, result, err)
	}
	return result
}

// cuts tries each state that some edits lead through, and notes the outcomes.
func (p pair) cuts(t *testing.T, from *tape, edits []edit, before, after *model, between, inside map[string]bool) {
	t.Helper()
	for _, e := range edits {
		// Inside the first block, at the ends of the first and the last but one, and inside the last.
		for _, n := range slices.Compact([]int{9, smallBlock, len(e.data) - smallBlock, len(e.data) - smallBlock + 20}) {
			if n > 0 && n < len(e.data) {
				inside[p.outcome(t, from.clone().apply(edit{e.at, e.data[:n]}), before, after)] = true
			}
		}
		between[p.outcome(t, from.apply(e).clone(), before, after)] = true
	}
}

func TestCutAtEachWrite(t *testing.T) {
	eachPair(t, func(t *testing.T, p pair) {
		structure, o, m := p.start(14)
		m.updates = 28
		medium, between, inside := new(tape), map[string]bool{}, map[string]bool{}
		s := must(shadow.New(structure, p.method, medium.device(), o))
		for range 36 {
			before, from := m.clone(), medium.clone()
			medium.edits = nil
			if err := m.advance(s); err != nil {
				t.Fatal(err)
			}
			p.cuts(t, from, medium.edits, before, m, between, inside)
		}
		delete(inside, "before")
		delete(inside, "after")
		list := func(seen map[string]bool) string { return strings.Join(slices.Sorted(maps.Keys(seen)), " ") }
		if list(between) != p.between || list(inside) != p.inside {
			t.Errorf("cuts give %q between writes and %q inside them, want %q and %q", list(between), list(inside), p.between, p.inside)
		}
		// A recovery may write too.
		from := medium.clone()
		medium.edits = nil
		must(shadow.Recover(medium.device(), p.setting))
		p.cuts(t, from, medium.edits, m, m, between, inside)
	})
}

func TestACutRecordOfALogIsLeftOut(t *testing.T) {
	eachPair(t, func(t *testing.T, p pair) {
		if p.method < shadow.Checkpoint || p.method > shadow.WorstCase {
			return
		}
		structure, o, m := p.start(60)
		medium := new(tape)
		s := must(shadow.New(structure, p.method, medium.device(), o))
		before, from := m.clone(), medium.clone()
		medium.edits = nil
		if err := m.advance(s); err != nil || s.Last().Action != shadow.Logged {
			t.Fatalf("the update gave %v and %+v", err, s.Last())
		}
		e := medium.edits[0]
		for n := 1; n < len(e.data); n += 37 {
			if result := p.outcome(t, from.clone().apply(edit{e.at, e.data[:n]}), before, m); result != "before" {
				t.Errorf("a cut after %d bytes gives %q", n, result)
			}
		}
	})
}

func TestDamageIsNeverAWrongAnswer(t *testing.T) {
	eachPair(t, func(t *testing.T, p pair) {
		structure, o, m := p.start(30)
		medium, before, errs := new(tape), m, 0
		s := must(shadow.New(structure, p.method, medium.device(), o))
		for range 3 {
			if before = m.clone(); m.advance(s) != nil {
				t.Fatal("an update failed")
			}
		}
		for at := 17; at < len(medium.bytes); at += smallBlock * (1 + len(medium.bytes)/smallBlock/64) {
			damaged := medium.clone()
			damaged.bytes[at] ^= 4
			switch result := p.outcome(t, damaged.clone(), before, m); {
			case result == "error":
				errs++
			case result == "before" && !must(shadow.Recover(damaged.device(), p.setting)).Last().Dropped:
				t.Errorf("damage at byte %d lost the last update, and the report does not say so", at)
			}
		}
		if errs == 0 {
			t.Error("no damage was found out")
		}
	})
}

func TestAFailedWriteStopsTheShadow(t *testing.T) {
	eachPair(t, func(t *testing.T, p pair) {
		structure, o, m := p.start(20)
		medium, before := new(tape), m.clone()
		s := must(shadow.New(structure, p.method, medium.device(), o))
		medium.broken = true
		first := m.advance(s)
		medium.broken = false
		if second := m.advance(s); !errors.Is(first, errBroken) || !errors.Is(second, errBroken) {
			t.Fatalf("the updates gave %v and %v", first, second)
		}
		if err := p.check(must(shadow.Recover(medium.device(), p.setting)), before); err != nil {
			t.Error(err)
		}
	})
}

const childVariable = "RANGELAB_SHADOW_CHILD"

// TestChild is the process that TestKill starts. It recovers what the file has, checks
// it, and then makes one update for each line of its input. It never closes the file.
func TestChild(t *testing.T) {
	var (
		which, done int
		path        string
	)
	if _, err := fmt.Sscanf(os.Getenv(childVariable), "%d %d %q", &which, &done, &path); err != nil {
		t.Skip("this is run by TestKill")
	}
	p, d := pairs[which], must(disk.OpenFile(path, disk.Options{}))
	structure, o, m := p.start(30)
	var s *shadow.Shadow
	if done == 0 {
		s = must(shadow.New(structure, p.method, d, o))
	} else {
		s = must(shadow.Recover(d, p.setting))
	}
	for range done {
		_ = m.advance(nil)
	}
	for err, input := p.check(s, m), bufio.NewScanner(os.Stdin); ; err = m.advance(s) {
		if fmt.Println(m.updates, err); !input.Scan() {
			return
		}
	}
}

func TestKill(t *testing.T) {
	for which, p := range pairs {
		t.Run(p.name, func(t *testing.T) {
			path, done := filepath.Join(t.TempDir(), "shadow"), 0
			for _, updates := range []int{23, 31, 0} {
				child := exec.CommandContext(t.Context(), os.Args[0], "-test.run=^TestChild$")
				child.Env, child.Stderr = append(os.Environ(), fmt.Sprintf("%s=%d %d %q", childVariable, which, done, path)), os.Stderr
				input, output := must(child.StdinPipe()), bufio.NewScanner(must(child.StdoutPipe()))
				if err := child.Start(); err != nil {
					t.Fatal(err)
				}
				for i := range updates + 1 {
					if i > 0 {
						must(fmt.Fprintln(input))
						done++
					}
					if output.Scan(); output.Text() != fmt.Sprint(done, " <nil>") {
						t.Errorf("after %d updates the child says %q", done, output.Text())
						break
					}
				}
				if err := child.Process.Kill(); err != nil || child.Wait() == nil || t.Failed() {
					t.Fatalf("the child did not run until it was killed: %v", err)
				}
			}
		})
	}
}
