package quiz

import (
	"cmp"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"rangelab/geom"
	"rangelab/internal/catalogue"
	"rangelab/internal/run"
	"rangelab/internal/safefile"
	"rangelab/internal/stage"
	"rangelab/render"
	"rangelab/render/pdf"
)

// A page has the proportions of A4.
const (
	pageWidth  = 1000
	pageHeight = 1414
	margin     = 60
)

// mostOnPaper is the limit on the points of an operation that a worksheet asks about.
const mostOnPaper = 24

// A Sheet says which worksheet to make of a lesson.
type Sheet struct {
	Seed  *uint64       // of a fresh exercise; nil asks about the lesson's own operations
	Key   bool          // whether it has the answers
	Theme *render.Theme // nil is the one for print
}

// CheckName returns an error if a worksheet cannot have that name.
func CheckName(path string) error {
	if !strings.EqualFold(filepath.Ext(path), ".pdf") {
		return fmt.Errorf("%s: a worksheet's name must end in .pdf", path)
	}
	return nil
}

// Save writes the worksheet as a PDF.
func (s Sheet) Save(path string, t stage.Timeline) error {
	if err := CheckName(path); err != nil {
		return err
	}
	if s.Seed != nil {
		exercise, err := Exercise(t, *s.Seed)
		if err != nil {
			return err
		}
		if t, err = catalogue.All.NewTimeline(exercise, run.Setting{}); err != nil {
			return err
		}
	}
	pages, err := Worksheet(t, cmp.Or(s.Theme, render.ThemeNamed("print")), s.Key)
	if err != nil {
		return err
	}
	return safefile.Write(path, func(w io.Writer) error { return pdf.Write(w, t.Title(), pdf.A4, pages...) })
}

// Worksheet returns a page for each operation: the structure before it, with no
// marks, and the questions. The key has the marked structure and the answers.
func Worksheet(t stage.Timeline, theme *render.Theme, key bool) ([]*render.Picture, error) {
	v := stage.View{W: pageWidth - margin, H: 590, Theme: theme, Mode: stage.Bare}
	written := slices.DeleteFunc(questions(t, v, func(e stage.Entry) bool { return e.N <= mostOnPaper }), func(q Question) bool { return q.Written == "" })
	var groups [][]Question
	for i, q := range written {
		if i == 0 || q.Entry != written[i-1].Entry {
			groups = append(groups, nil)
		}
		groups[len(groups)-1] = append(groups[len(groups)-1], q)
	}
	if len(groups) == 0 {
		return nil, fmt.Errorf("%s has no search or update on up to %d points, outside a comparison, to ask about; a seed gives a fresh exercise that has, as in --seed 1", t.Title(), mostOnPaper)
	}
	var pages []*render.Picture
	number := 1
	for i, group := range groups {
		p := page{Picture: &render.Picture{W: pageWidth, H: pageHeight, Background: theme.Stage}, theme: theme, key: key}
		p.free = render.XYWH(0, 0, pageWidth, pageHeight).Inset(margin, margin)
		p.head(t.Title(), i+1, len(groups))
		p.operation(t, t.Entries()[group[0].Entry], group, v)
		p.questions(group, number)
		pages, number = append(pages, p.Picture), number+len(group)
	}
	return pages, nil
}

// A page is filled from the top.
type page struct {
	*render.Picture
	theme *render.Theme
	key   bool
	free  render.Rect
}

// write takes a paragraph's room from the top of *r.
func (p *page) write(r *render.Rect, s string, t render.Type, colour render.Color) {
	lines := t.Wrap(s, r.W)
	room := r.CutTop(float64(len(lines)) * t.Leading())
	p.Add(render.Paragraph(lines, render.Pt(room.X, room.Y), t, colour)...)
}

func (p *page) head(title string, number, of int) {
	th, r, small := p.theme, p.free.CutTop(34), render.Regular.At(15)
	y := r.Centre().Y
	if p.key {
		p.Add(render.Text("Answers", render.Pt(r.Right(), y), render.Bold.At(22), render.End, th.Text))
		r.CutRight(110)
	} else {
		name := r.CutRight(280)
		p.Add(render.Text("Name", render.Pt(name.X+16, y+3), small, render.Start, th.Muted),
			render.Line(th.Border, 1, render.Pt(name.X+64, y+12), render.Pt(name.Right(), y+12)))
	}
	large := render.Bold.At(24).Shrink(title, r.W, 16)
	p.Add(render.Text(large.Elide(title, r.W), render.Pt(r.X, y), large, render.Start, th.Text),
		render.Text(fmt.Sprintf("page %d of %d", number, of), render.Pt(p.free.Right(), p.free.Bottom()+20), small, render.End, th.Muted))
	p.free.CutTop(14)
}

// operation states the task, and draws the structure.
func (p *page) operation(t stage.Timeline, e stage.Entry, group []Question, v stage.View) {
	th := p.theme
	p.write(&p.free, Task(e), render.Bold.At(19), th.Text)
	if !e.World.Structure.IgnoresPoints {
		e.World.Seek(e.Start)
		held := e.World.Index.Report(nil, geom.Everything(e.World.Points.Dim()))
		p.free.CutTop(4)
		p.write(&p.free, "Points held: "+pointList(&e.World, held)+".", render.Regular.At(16), th.Muted)
	}

	step := e.First
	if v.HideTables = !p.key; p.key {
		step = e.Last()
		if last := group[len(group)-1]; last.Kind == NodeOrNone { // afterwards the node is gone
			step = last.Reveal
		}
	}
	corner := render.Pt(margin/2, p.free.CutTop(v.H+24).Y+10)
	for _, s := range t.Frame(step, v).Picture.Shapes {
		if s.Key.Name != "cursor" {
			p.Add(s.Moved(corner))
		}
	}
}

// Task says in a sentence what an operation does, and on which structure.
func Task(e stage.Entry) string {
	tree := e.World.Tree
	on := catalogue.All.SceneOf(tree).Title
	if options := strings.TrimSpace(tree.Options.String()); options != "" {
		on += " (" + options + ")"
	}
	switch e.Kind {
	case run.Query:
		return on + ": report the points in " + stage.NotationOf(&e.World).Ranges(e.Box) + "."
	case run.Count:
		return on + ": count the points in " + stage.NotationOf(&e.World).Ranges(e.Box) + "."
	case run.Nearest:
		return on + ": find the point nearest to " + exactly(&e.World, e.Place) + "."
	case run.Member:
		return on + ": is there a point at " + exactly(&e.World, e.Place) + "?"
	case run.Hull:
		return on + ": find the corners of the convex hull."
	case run.Union:
		return fmt.Sprintf("%s: join the sets of %d and %d.", on, e.Elements[0], e.Elements[1])
	case run.Find:
		return fmt.Sprintf("%s: find the set of %d.", on, e.Elements[0])
	default:
		return on + ": " + string(e.Kind) + " " + exactly(&e.World, e.World.Points.At(e.Point)) + "."
	}
}

// questions writes them in the largest type that fits the rest of the page.
func (p *page) questions(group []Question, number int) {
	drawn := len(p.Shapes)
	for size := 18.0; ; size-- {
		r := p.free
		p.Shapes = p.Shapes[:drawn]
		for i := range group {
			p.question(&r, &group[i], number+i, size)
		}
		if r.Y <= p.free.Bottom() || size <= 10 {
			return
		}
	}
}

func (p *page) question(r *render.Rect, q *Question, number int, size float64) {
	th, t := p.theme, render.Regular.At(size)
	p.Add(render.Text(strconv.Itoa(number)+".", render.Pt(r.X+26, r.Y+t.Leading()/2), render.Bold.At(size), render.End, th.Text))
	body := *r
	body.CutLeft(36)
	p.write(&body, q.Written, t, th.Text)
	switch {
	case p.key:
		p.write(&body, q.Solution, render.Bold.At(size), th.Accent)
		p.write(&body, q.Reason, render.Regular.At(size-2), th.Muted)
	case q.Kind == Choice:
		row := body.CutTop(2.1 * size)
		for _, choice := range q.Choices {
			at := render.Pt(row.X, row.Centre().Y+2)
			p.Add(render.Box(render.Around(at.Add(render.Pt(8, 0)), 16, 16), 2, render.Color{}).Outlined(th.Text, 1.2),
				render.Text(choice, at.Add(render.Pt(26, 0)), t, render.Start, th.Text))
			row.CutLeft(t.Width(choice) + 64)
		}
	default:
		row := body.CutTop(2.1 * size)
		if q.Kind != Nodes {
			row.W = 220
		}
		p.Add(render.Line(th.Border, 1, render.Pt(row.X, row.Bottom()), render.Pt(row.Right(), row.Bottom())))
	}
	r.Y = body.Y + 0.8*size
}
