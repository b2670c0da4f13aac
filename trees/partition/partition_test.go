package partition_test

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"syscall"
	"testing"

	"rangelab/geom"
	"rangelab/trees"
	"rangelab/trees/disk"
	. "rangelab/trees/partition"
)

func Example() {
	points, _ := geom.Random(1000, 2, geom.Uniform, 1)
	tree, _ := New(points, Options{Scheme: Reduced})
	before := tree.Device().Counts()
	ids, _ := tree.Search(nil, geom.Box{Min: []float64{10, 40}, Max: []float64{90, 42}})
	fmt.Println(len(ids) > 0, len(tree.Layout().Parts), "parts,", tree.Device().Counts().Seeks-before.Seeks, "read")
	// Output: true 11 parts, 3 read
}

func TestGrowingAndShrinkingWithNoMemory(t *testing.T) {
	for _, o := range slices.Concat(byTheorem, byHand) {
		for dim, n := range map[int]int{2: 60, 3: 24, 4: 10} {
			if dim > 2 && o.Scheme == GH || dim == 4 && o.Scheme == Divided && o.K > 2 {
				continue
			}
			t.Run(fmt.Sprint(name(o), "/", dim), func(t *testing.T) {
				t.Parallel()
				r := newTrial(t, n, dim, o)
				r.forgets = true
				for i := range 7 * n {
					r.grid = float64(i / n % 2 * 20)
					switch phase := i / n; {
					case phase == 0 || phase == 3:
						r.churn(i, phase == 3)
					case phase < 3:
						r.insert(r.point())
					default:
						r.remove(r.IntN(len(r.held)))
					}
					if i%8 == 0 {
						r.check()
					}
					if len(r.held) > 0 {
						r.query(r.box())
					}
				}
				r.check()
				if id := must(r.Insert(r.point())); r.Delete(id-1) || !r.Delete(id) || r.Err() != nil {
					t.Errorf("deleting by ID alone went wrong: %v", r.Err())
				}
			})
		}
	}
}

func fileTrial(t testing.TB, n int, o Options) (r *trial, path string) {
	path = filepath.Join(t.TempDir(), "tree")
	o.Device = must(disk.OpenFile(path, disk.Options{}))
	t.Cleanup(func() { o.Device.Close() })
	return newTrial(t, n, 2, o), path
}

func TestAFileOpensInANewDevice(t *testing.T) {
	r, path := fileTrial(t, 200, Options{Scheme: Divided, K: 3})
	for i := range 60 {
		d := must(disk.OpenFile(path, disk.Options{}))
		r.Tree = must(Open(d, 0))
		r.churn(i, true)
		r.query(r.box())
		r.check()
		d.Close()
	}
}

// The file is never made again: what a release wrote must open in every later one.
func TestFormat1Opens(t *testing.T) {
	path := filepath.Join(t.TempDir(), "tree")
	if err := os.WriteFile(path, must(os.ReadFile("../../internal/e2e/testdata/released/divided-1.disk")), 0o600); err != nil {
		t.Fatal(err)
	}
	d := must(disk.OpenFile(path, disk.Options{}))
	defer d.Close()
	tree := must(Open(d, 0))
	id := must(tree.Insert([]float64{40, 50}))
	got := must(tree.Search(nil, geom.Box{Min: []float64{15, 25}, Max: []float64{90, 75}}))
	if slices.Sort(got); !slices.Equal(got, []geom.ID{3, 4, 5, 6, 9, 10, 11, 14}) || id != 14 || tree.Check() != nil {
		t.Errorf("got %v", got)
	}
}

func TestDamageIsAnErrorOrUnseen(t *testing.T) {
	r, path := fileTrial(t, 40, Options{Scheme: GH})
	good, everything := must(os.ReadFile(path)), geom.Everything(2)
	noticed := 0
	for at := 0; at < len(good); at += 509 {
		flipped := slices.Clone(good)
		flipped[at]++
		for _, harmed := range [][]byte{flipped, good[:at]} {
			if err := os.WriteFile(path, harmed, 0o600); err != nil {
				t.Fatal(err)
			}
			ids, err := r.Search(nil, everything)
			if _, placed := errors.AsType[*disk.Error](err); placed && len(ids) == 0 && strings.Contains(err.Error(), "reading part") {
				noticed++
			} else if err != nil || len(ids) != 40 {
				t.Fatalf("harm at byte %d gave %d points and %v", at, len(ids), err)
			}
		}
	}
	if r.Report(nil, everything); noticed == 0 || r.Err() == nil {
		t.Errorf("%d harms were noticed, and Err is %v", noticed, r.Err())
	}
}

// A failing medium has room for only so many bytes, or lets only so many writes pass.
type failing struct {
	*os.File
	room   int64
	writes int
}

func newFailing(t *testing.T) *failing {
	f := &failing{must(os.Create(filepath.Join(t.TempDir(), "tree"))), 1 << 40, 1 << 30}
	t.Cleanup(func() { f.Close() })
	return f
}

func (f *failing) Size() (int64, error) { return must(f.Stat()).Size(), nil }

func (f *failing) WriteAt(b []byte, at int64) (int, error) {
	if f.writes--; f.writes < 0 || at+int64(len(b)) > f.room {
		return 0, syscall.ENOSPC
	}
	return f.File.WriteAt(b, at)
}

func TestAFullDiskChangesNothing(t *testing.T) {
	file := newFailing(t)
	file.room = 200 * 512
	for _, d := range []*disk.Device{must(disk.NewMemory(disk.Options{Blocks: 200})), must(disk.New(file, disk.Options{}))} {
		r := newTrial(t, 20, 2, Options{Scheme: Reduced, Device: d})
		for {
			p := r.point()
			id, err := r.Insert(p)
			if errors.Is(err, disk.ErrFull) || errors.Is(err, syscall.ENOSPC) {
				break
			} else if err != nil || len(r.all) > 1000 {
				t.Fatalf("after %d points: %v", len(r.all), err)
			}
			r.all, r.held = append(r.all, p), append(r.held, id)
		}
		for _, r.forgets = range []bool{false, true} {
			r.query(geom.Everything(2))
			r.check()
			r.remove(0)
		}
	}
}

func TestAnUpdateCutAtEachWrite(t *testing.T) {
	for _, before := range []int{0, 3, 4, 5} { // some of these end in a rebuild
		for writes, done := 0, false; !done; writes++ {
			file := newFailing(t)
			r := newTrial(t, 30, 2, Options{Scheme: GH, G: []int{6}, H: []int{6}, Device: must(disk.New(file, disk.Options{}))})
			for range before {
				r.insert([]float64{0, 0})
			}
			file.writes = writes
			_, err := r.Insert([]float64{0, 0})
			want := len(r.held)
			if done = err == nil; done {
				want++
			}
			reopened, openErr := Open(r.Device(), 0)
			if done && openErr != nil {
				t.Fatal(openErr)
			}
			for _, tree := range []*Tree{r.Tree, reopened} {
				if tree == nil {
					continue
				}
				if ids, err := tree.Search(nil, geom.Everything(2)); err == nil && (len(ids) != want || tree.Check() != nil) {
					t.Fatalf("cut at write %d: %d points, want %d; %v", writes, len(ids), want, tree.Check())
				}
			}
		}
	}
}

func TestConcurrentQueries(t *testing.T) {
	r := newTrial(t, 300, 2, Options{Scheme: Divided})
	var all sync.WaitGroup
	for range 4 {
		all.Go(func() {
			for range 20 {
				if n := len(r.Report(nil, geom.Everything(2))); n != 300 {
					t.Errorf("reported %d", n)
				}
			}
		})
	}
	all.Wait()
}

func TestRefusals(t *testing.T) {
	plane, space := must(geom.Random(5000, 2, geom.Uniform, 1)), must(geom.Random(9, 3, geom.Uniform, 1))
	for want, o := range map[string]Options{
		"no scheme": {Scheme: 99}, "k goes": {K: 2}, "k must": {Scheme: KFold, K: 9}, "h has no use": {H: []int{2}},
		"no more group sizes": {G: []int{4, 2}}, "must be from 1": {G: []int{-1}}, "bundle goes": {Bundle: 2}, "page goes": {Page: 2},
		"alpha": {Alpha: 0.4}, "above 0": {Memory: -1}, "use fewer points": {Memory: 1 << 20},
		"larger groups": {Scheme: GH, G: []int{1}, H: []int{1}}, "cancelled": {Scheme: KFold, Progress: func(float64) bool { return false }},
	} {
		if _, err := New(plane, o); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	if _, err := New(space, Options{Scheme: GH}); err == nil {
		t.Error("a (g, h)-tree took three coordinates")
	}
	other := must(disk.NewMemory(disk.Options{}))
	if err := other.Write(0, make([]byte, 900)); err != nil {
		t.Fatal(err)
	}
	if _, err := Open(other, 0); err == nil || !strings.Contains(err.Error(), "no partitioned") {
		t.Errorf("got %v", err)
	}
	r := newTrial(t, 20, 2, Options{Memory: 20_000})
	var err error
	for i := 0; err == nil && i < 1000; i++ {
		_, err = r.Insert(r.point())
	}
	if _, tooLarge := errors.AsType[*trees.SizeError](err); !tooLarge || r.Check() != nil {
		t.Errorf("growing past the limit gave %v, and then %v", err, r.Check())
	}
}
