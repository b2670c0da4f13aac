// Package stage is what every structure's scene is drawn with: the plane, a
// tree that folds to fit, bands from subtrees to points, and a table of rows.
package stage

import (
	"math"
	"slices"

	"rangelab/geom"
	"rangelab/internal/lesson"
	"rangelab/internal/notation"
	"rangelab/internal/run"
	"rangelab/render"
	"rangelab/trees/trace"
)

// A Scene is a structure together with the way it is shown.
type Scene struct {
	run.Structure
	Knobs []Knob
	// Variants are settings of its options, which the conformance suite tries.
	Variants []string
	// Exercise may be nil.
	Exercise Exercise
	// Script cuts a recorded operation, other than a note, into steps.
	Script func(op *run.Op) Script
}

// A Method is a shadow or a protocol, together with the way it is shown.
type Method struct {
	run.Method
	// Variants are settings of its options, which the tests try on each structure that it fits.
	Variants []string
	// Script cuts any operation of a world that has the method's follower into steps.
	// own is the structure's Script, which knows no follower, crash or client.
	Script func(op *run.Op, own func(*run.Op) Script) Script
}

// A Knob is an option that the window offers as a control.
type Knob struct {
	Key, Label, Help string
	Values           []string
	Default          string
	// Needs maps another option to the values of this one that it goes with.
	Needs map[string][]string
}

// AlphaKnob sets the balance of a weight-balanced tree.
var AlphaKnob = Knob{
	Key: "alpha", Label: "balance α", Default: "0.25",
	Values: []string{"0.05", "0.1", "0.15", "0.2", "0.25", "0.3", "1/3"},
	Help:   "Each child holds at least this share of its parent's points",
}

// Nearest returns the index of the knob's value that best stands for any valid one.
func (k Knob) Nearest(value string) int {
	best := slices.Index(k.Values, value)
	if want, err := notation.ParseFraction(value); best < 0 && err == nil {
		least := math.Inf(1)
		for i, v := range k.Values {
			if have, err := notation.ParseFraction(v); err == nil && math.Abs(have-want) < least {
				best, least = i, math.Abs(have-want)
			}
		}
	}
	return max(best, 0)
}

// Set returns the options with the knob's i-th value, and without those that it rules out.
func (k Knob) Set(o lesson.Options, i int) lesson.Options {
	for key, values := range k.Needs {
		if !slices.Contains(values, k.Values[i]) {
			o = o.With(key, "")
		}
	}
	return o.With(k.Key, k.Values[i])
}

// A Script is the steps of one operation. There is at least one.
type Script interface {
	Len() int
	// Draw draws the stage as it stands after a step, from 0.
	Draw(c *Canvas, step int) Narration
}

// A Grouped script has ideas: runs of steps that a lecturer says in one breath. In
// any other script each step is an idea.
type Grouped interface {
	// Ideas returns the last step of each idea, ascending.
	Ideas() []int
}

// A Traced script can be quizzed on its single steps, and not only on its totals.
type Traced interface {
	// Shows returns the event that a step is the first to show, or the zero Event.
	Shows(step int) trace.Event
}

// A Narration is what is said beside the stage.
type Narration struct {
	Caption  string
	Summary  string // the caption of the idea that the step ends, or ""
	Tabled   bool   // whether the stage itself has a table of the counts
	Code     []CodeLine
	Counters []Counter
}

// A CodeLine is one line of pseudocode.
type CodeLine struct {
	Text            string
	Heading, Active bool
}

// A Counter is a running count. Its Shade, unless Plain, is shown as a key.
type Counter struct {
	Name  string
	Value int
	Shade Shade
}

// A Mode says what surrounds the stage.
type Mode uint8

// The modes.
const (
	Export  Mode = iota // the title, the caption and the counts, and the side panel if the view asks for it
	Window              // the same, with room for the controls in place of the title
	Present             // the title, the caption and the counts, and never the side panel
	Bare                // nothing
	Quiz                // the counts and the caption, with room left for a question
)

// A View is all that a picture depends on, apart from the lesson and the step.
type View struct {
	W, H       float64
	Theme      *render.Theme
	Mode       Mode
	Plot       [2]int                     // the coordinates across and up; equal means 0 and 1
	Zoom       [geom.MaxDim]geom.Interval // what is in view; the zero Interval is everything
	Hover      Target
	Selected   [geom.MaxDim]Target // one node in the tree of each coordinate
	Side       int                 // in a comparison, the half that the pointer is in: 0 or 1
	Caption    float64             // how many times its usual size the caption is; 0 is 1
	HideTables bool                // leaves out the tables, which would give away an answer
	ByIdeas    bool                // the last step of an idea has the idea's caption, and the counter counts ideas
	Whole      bool                // shows the whole structure, where a frame offers that
	Flat       bool                // shows the plane in place of a picture in space
	Turn       render.Point        // how far the picture in space is turned, in radians: around its upright axis, and towards the viewer
	Keep       Places              // unless zero, where an earlier frame had its views; a figure then keeps them there
	Panel      bool                // shows the side panel: the counts, the pseudocode and the outline
	OutlineTop int                 // how many lines the outline is scrolled from the present operation
}

// Places are where a figure has its main tree, its plane and its other views.
type Places struct {
	Tree, Plane, Rest render.Rect
	Label             float64 // the size of a node's label
}

// Offers says which of a View's switches would change a picture.
type Offers struct{ Whole, Flat bool }

// Plotted returns the coordinates across and up, for points that have dim. On
// a number line both are 0.
func (v *View) Plotted(dim int) (across, up int) {
	if v.Plot[0] == v.Plot[1] || max(v.Plot[0], v.Plot[1]) >= dim {
		return 0, min(1, dim-1)
	}
	return v.Plot[0], v.Plot[1]
}

// A TargetKind is a sort of thing that the pointer can be on.
type TargetKind uint8

// The kinds.
const (
	NoTarget      TargetKind = iota
	NodeTarget               // the internal node with key ID, in the tree shown for coordinate Index
	PointTarget              // point ID, in the plane or as a leaf
	AxisTarget               // the name of axis Index: 0 across, 1 up
	OpTarget                 // operation Index, in the outline
	ElementTarget            // element ID of a partition into sets
)

// A Target names a thing on the stage in a way that outlasts updates.
type Target struct {
	Kind  TargetKind
	Index int
	ID    geom.ID
	Tree  string // the card that a node is on, or ""
	Depth int    // of a node, where several have the same key
}

// A Spot is where a Target is.
type Spot struct {
	Rect   render.Rect
	Target Target
}

// A Canvas is a picture in the making.
type Canvas struct {
	*render.Picture
	*View
	Area  render.Rect     // the stage
	Home  []geom.Interval // the extent of the lesson's points, by coordinate
	Cache *Cache
	// Text is the least size of the plane's type. At 0 each text has its usual size.
	Text float64

	// What a scene leaves for the window.
	Plane    *Plane
	Space    render.Rect
	Offers   Offers
	Places   Places
	Dropped  []string     // the labels that had no room
	Drawn    []*DrawnTree // by the figure layer
	MainTree *Tree
	Trees    []*Tree // all that are drawn
	Spots    []Spot
	Tip      []string // about the Hover target

	taken   []render.Rect     // by nodes and labels
	crossed [][2]render.Point // edges, which labels avoid if they can
}

// Reserve keeps later labels off r.
func (c *Canvas) Reserve(r render.Rect) { c.taken = append(c.taken, r) }

// Group puts the shapes that draw adds into a group, with the groups among them.
func (c *Canvas) Group(g *render.Group, draw func()) {
	from := len(c.Shapes)
	draw()
	c.GroupFrom(from, g)
}

// GroupFrom makes g the outermost group of the shapes from an index on.
func (c *Canvas) GroupFrom(from int, g *render.Group) {
	for i := from; i < len(c.Shapes); i++ {
		outer := &c.Shapes[i].Group
		for *outer != nil && *outer != g {
			outer = &(*outer).Parent
		}
		if *outer == nil {
			*outer = g
		}
	}
}

// Write adds a text that has a place of its own, and keeps later labels off it.
func (c *Canvas) Write(s render.Shape) {
	c.Reserve(s.Bounds())
	c.Add(s)
}

// A Label is a text that goes wherever there is room.
type Label struct {
	Key    render.Key
	Text   string
	Type   render.Type
	Colour render.Color
	Within render.Rect
	Plate  bool // whether it has a backing, to be read over many points
}

// Place puts a label at the first of the centres where it covers nothing, and
// reports whether there was one.
func (c *Canvas) Place(l Label, centres ...render.Point) bool {
	for _, edges := range [][][2]render.Point{c.crossed, nil} {
		for _, at := range centres {
			s := render.Text(l.Text, at, l.Type, render.Middle, l.Colour)
			room := s.Bounds().Inset(-1.5, -0.5)
			if l.Within.Covers(room) && !slices.ContainsFunc(c.taken, room.Overlaps) &&
				!slices.ContainsFunc(edges, func(e [2]render.Point) bool { return room.Crosses(e[0], e[1]) }) {
				if s.Key = l.Key; l.Plate {
					c.AddKeyed(l.Key.Name+" plate", l.Key.ID, render.Box(room.Inset(-1.5, -1.5), 3, render.Fade(c.Theme.Stage, 0.85)))
				}
				c.Write(s)
				return true
			}
		}
	}
	return false
}

// PlaceBeside puts a label next to r, on whichever side has room.
func (c *Canvas) PlaceBeside(l Label, r render.Rect) bool {
	dx, dy := (r.W+l.Type.Width(l.Text))/2+4, (r.H+l.Type.Size)/2+2
	var centres []render.Point
	for _, d := range [][2]float64{{1, -0.5}, {-1, -0.5}, {1, 0}, {-1, 0}, {0, -1}, {0, 1}, {1, -1}, {-1, -1}, {1, 1}, {-1, 1}} {
		centres = append(centres, r.Centre().Add(render.Pt(d[0]*dx, d[1]*dy)))
	}
	return c.Place(l, centres...)
}

// placeOverLines is PlaceBeside for a label that may cover a side of the box.
func (c *Canvas) placeOverLines(l Label, r render.Rect) {
	const thin = 3
	all := c.taken
	c.taken, l.Plate = slices.DeleteFunc(slices.Clone(all), func(r render.Rect) bool { return min(r.W, r.H) < thin }), true
	kept := len(c.taken)
	c.PlaceBeside(l, r)
	c.taken = append(all, c.taken[kept:]...)
}

// Heading writes a view's title from the left of a strip.
func (c *Canvas) Heading(s string, strip render.Rect) {
	t := render.Regular.At(15).Shrink(s, strip.W, 11)
	c.Write(render.Text(t.Elide(s, strip.W), render.Pt(strip.X, strip.Centre().Y), t, render.Start, c.Theme.Muted))
}

// Remark writes a few muted lines in the middle of an empty view.
func (c *Canvas) Remark(s string, r render.Rect) {
	t := render.Regular.At(max(13.5, c.Text))
	lines := t.Wrap(s, r.W-20)
	for i, line := range lines {
		at := r.Centre().Add(render.Pt(0, (float64(i)-float64(len(lines)-1)/2)*t.Leading()))
		c.Write(render.Text(line, at, t, render.Middle, c.Theme.Muted))
	}
}
