package deferredscene

import (
	"slices"
	"strconv"

	"rangelab/geom"
	"rangelab/internal/words"
	"rangelab/render"
	"rangelab/trees/deferred"
	"rangelab/trees/trace"
)

const (
	gap       = 6   // between neighbours
	leastRow  = 30  // from one level to the next
	spelt     = 32  // the longest list whose points are written out
	mostNodes = 100 // of a tree that is drawn whole
)

var countType = render.Regular.At(12)

// A figure is one tree, fitted to an area. Each subtree has a strip of the area
// to itself, so nothing can overlap.
type figure struct {
	*script
	*visit
	dim  int
	area render.Rect

	root    trace.Ref // of what is drawn
	skipped int       // levels above that
	open    map[trace.Ref]bool
	font    render.Type
	across  int // points in a line of a list; 0 gives only its length
	pitch   float64
	items   []item // parents first
}

// An item is a key, a list, or a subtree that is folded.
type item struct {
	deferred.Node
	ref         trace.Ref
	parent      int // −1 for the root
	rect        render.Rect
	low, high   float64 // its strip
	columns     int     // of a list that is written out
	folded      bool
	columnWidth float64
}

func (f *figure) label(id geom.ID) string {
	s, _ := f.Brief(f.dim, f.Points.Coord(id, f.dim), max(4, len(strconv.Itoa(f.Op.N))-1))
	return s
}

func (f *figure) keyHeight() float64  { return f.font.Size + 11 }
func (f *figure) lineHeight() float64 { return f.font.Size + 5 }

// measure returns an item with its size but no place.
func (f *figure) measure(v trace.Ref, depth int) item {
	it := item{Node: f.tree.Node(v), ref: v}
	it.folded = it.List == nil && !it.IsLeaf() && !f.open[v]
	if it.List == nil && !it.folded {
		it.rect.W, it.rect.H = max(f.font.Width(f.label(it.Key))+10, f.keyHeight()), f.keyHeight()
		return it
	}
	it.rect.W, it.rect.H = max(countType.Width(words.Int(it.Size))+12, 28), 26
	if it.folded || f.across == 0 || it.Size > spelt {
		return it
	}
	lines := (it.Size + f.across - 1) / f.across
	if h := float64(lines)*f.lineHeight() + 6; float64(depth)*f.pitch+h <= f.area.H {
		for _, id := range it.List {
			it.columnWidth = max(it.columnWidth, f.font.Width(f.label(id))+0.65*f.font.Size)
		}
		it.columns = (it.Size + lines - 1) / lines
		it.rect.W, it.rect.H = float64(it.columns)*it.columnWidth+6, h
	}
	return it
}

// width returns the least strip of a subtree.
func (f *figure) width(v trace.Ref, depth int) float64 {
	if v == trace.Nil {
		return f.keyHeight() / 2
	}
	it := f.measure(v, depth)
	if !f.open[v] {
		return it.rect.W + gap
	}
	return max(it.rect.W+gap, f.width(it.Left, depth+1)+f.width(it.Right, depth+1))
}

func (f *figure) fits() bool { return f.width(f.root, 0) <= f.area.W }

func (f *figure) branches(v trace.Ref) bool {
	n := f.tree.Node(v)
	return n.Left != trace.Nil || n.Right != trace.Nil
}

// arrange draws all of a small tree, as large and with its lists as wide as will
// fit. Of a large one it opens the path to the current node, then the search
// paths, and then the top.
func (f *figure) arrange(root trace.Ref) {
	rows := max(int((f.area.H-26)/leastRow), 1) // below the root
	f.root, f.open = root, map[trace.Ref]bool{}
	if levels := f.openAll(root, 0, rows); levels <= rows && len(f.open) <= mostNodes {
		f.setPitch(levels)
		for _, size := range []float64{20, 18, 16, 14, 12, 11} {
			for _, across := range []int{16, 8, 4, 2, 1} {
				if f.font, f.across = render.Regular.At(size), across; (size < 14 || across > 2 && f.pitch >= 2.8*size) && f.fits() {
					f.place(root, -1, 0, f.strip())
					return
				}
			}
		}
	}
	f.font, f.across = render.Regular.At(12), 0
	f.setPitch(rows)
	path := f.pathTo(root, f.dim, f.current)
	for f.skipped = max(len(path)-rows, 0); ; f.skipped++ {
		clear(f.open)
		for i, v := range path[f.skipped:] {
			if f.open[v] = f.branches(v); i == 0 {
				f.root = v
			}
		}
		if f.fits() || f.skipped >= len(path)-1 {
			break
		}
	}
	f.openWhileRoom(rows, func(v trace.Ref) bool { return f.wanted[v] })
	if f.across = 4; !f.fits() {
		f.across = 0
	}
	f.openWhileRoom(rows, func(trace.Ref) bool { return true })
	f.place(f.root, -1, 0, f.strip())
}

// setPitch leaves the lowest level room for a list of a few lines.
func (f *figure) setPitch(levels int) {
	f.pitch = min(max((f.area.H-44)/float64(max(levels, 3)), leastRow), 84)
}

// openAll returns the depth that it reached, and gives up on a large tree.
func (f *figure) openAll(v trace.Ref, depth, rows int) int {
	if !f.branches(v) || depth > rows || len(f.open) > mostNodes {
		return depth
	}
	f.open[v] = true
	n := f.tree.Node(v)
	return max(f.openAll(n.Left, depth+1, rows), f.openAll(n.Right, depth+1, rows))
}

func (f *figure) openWhileRoom(rows int, wanted func(trace.Ref) bool) {
	level := []trace.Ref{f.root}
	for range rows {
		var next []trace.Ref
		for _, v := range level {
			if !f.open[v] && f.branches(v) && wanted(v) {
				if f.open[v] = true; !f.fits() {
					f.open[v] = false
				}
			}
			if n := f.tree.Node(v); f.open[v] {
				next = append(next, n.Left, n.Right)
			}
		}
		level = next
	}
}

// strip returns the root's, which is not so wide that a small tree falls apart.
func (f *figure) strip() geom.Interval {
	half := min(f.area.W, 1.8*f.width(f.root, 0)) / 2
	return geom.Interval{Min: f.area.Centre().X - half, Max: f.area.Centre().X + half}
}

// place returns the middle of the item that it places.
func (f *figure) place(v trace.Ref, parent, depth int, strip geom.Interval) float64 {
	x := (strip.Min + strip.Max) / 2
	if v == trace.Nil {
		return x
	}
	it, i := f.measure(v, depth), len(f.items)
	f.items = append(f.items, it)
	if f.open[v] {
		left, right := f.width(it.Left, depth+1), f.width(it.Right, depth+1)
		cut := strip.Min + (strip.Max-strip.Min)*left/(left+right)
		x = f.place(it.Left, i, depth+1, geom.Interval{Min: strip.Min, Max: cut})/2 + f.place(it.Right, i, depth+1, geom.Interval{Min: cut, Max: strip.Max})/2
		x = render.Clamp(x, strip.Min+it.rect.W/2, strip.Max-it.rect.W/2)
	}
	it.parent, it.low, it.high = parent, strip.Min, strip.Max
	it.rect.X, it.rect.Y = x-it.rect.W/2, f.area.Y+float64(depth)*f.pitch
	f.items[i] = it
	return x
}

func (f *figure) item(v trace.Ref) *item {
	if i := slices.IndexFunc(f.items, func(it item) bool { return it.ref == v }); i >= 0 {
		return &f.items[i]
	}
	return nil
}
