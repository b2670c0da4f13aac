package rangescene

import (
	"fmt"
	"slices"
	"strings"

	"rangelab/geom"
	"rangelab/internal/stage"
	"rangelab/internal/words"
	"rangelab/trees/trace"
)

// picks are what the user's pointer adds to a step.
type picks struct {
	selected [geom.MaxDim]trace.Ref
	deepest  int // the coordinate after the last one with a selection
	bands    []stage.Band
	points   stage.Answer
}

// explore lets the hovered and selected nodes and points take over the panels
// and the ledger.
func (s *shot) explore(c *stage.Canvas) picks {
	var p picks
	point, onPoint := s.Hovered(c)
	if s.unhovered {
		return p
	}
	last, lastDim := trace.Nil, 0
	for dim := range s.Dims {
		if v := s.Resolve(c.Selected[dim], s.RootOf(dim), dim); v != trace.Nil {
			for _, above := range s.pathTo(v, dim) {
				s.Open[above] = true
			}
			p.selected[dim], p.deepest, last, lastDim = v, dim+1, v, dim
			s.pick(c, &p, v, dim)
		}
		if v := s.Resolve(c.Hover, s.RootOf(dim), dim); v != trace.Nil {
			last, lastDim, c.Tip = v, dim, s.DescribeNode(s.RootOf(dim), v, dim)
			s.pick(c, &p, v, dim)
			if v != p.selected[dim] {
				break // the selections after it belong to another tree
			}
		}
	}
	if last != trace.Nil {
		all := leafRun{last, 0, s.Node(last).Size, lastDim}
		s.addLeaves(&p.points, all, s.boundsOf(all))
	}
	if onPoint {
		copies := s.follow(c, point)
		c.Tip = append(c.Tip, "stored in "+words.Count(copies, "tree"))
	}
	return p
}

func (s *shot) pick(c *stage.Canvas, p *picks, v trace.Ref, dim int) {
	s.Ring(v, c.Theme.Accent)
	if dim == 0 {
		p.bands = []stage.Band{{Node: v, Hue: c.Theme.Accent}}
	}
	if !s.IsLast(dim) && s.Owner(dim+1) != v {
		s.Choose(v, dim)
		s.hue, s.ringed = c.Theme.Accent, nil
		if dim == 0 {
			s.ownerIs = ""
		}
	}
}

// follow marks each copy of a point, lists them in the ledger, and returns how
// many there are.
func (s *shot) follow(c *stage.Canvas, id geom.ID) int {
	s.followed = []geom.ID{id}
	s.ledger = stage.Ledger{Title: "Copies of " + s.Tuple(s.Points.At(id)), Empty: "It is in no tree now."}
	if label := s.World.Label(id); label != "" {
		s.ledger.Title = "Copies of " + stage.Short(label)
	}
	row := func(tree string, root trace.Ref, dim, deeper int) {
		place := fmt.Sprintf("%s of %s", words.Int(s.RankOf(root, dim, id)+1), words.Int(s.Node(root).Size))
		r := stage.Row{Text: tree, Detail: "leaf " + place, Brief: strings.TrimPrefix(tree, "tree of ") + ": leaf " + words.Int(s.RankOf(root, dim, id)+1), Hue: c.Theme.Accent}
		if deeper > 0 {
			r.Detail += fmt.Sprintf(", and %s below", words.Count(deeper, "copy"))
		}
		s.ledger.Rows = append(s.ledger.Rows, r)
	}
	if s.holds(s.Root(), 0, id) {
		row("main tree", s.Root(), 0, 0)
	}
	for dim := range s.Dims {
		if !s.holds(s.RootOf(dim), dim, id) {
			continue
		}
		for _, v := range s.PathTo(s.RootOf(dim), dim, id) {
			s.Open[v] = true
			if assoc := s.Node(v).Assoc; s.holds(assoc, dim+1, id) {
				s.Ring(v, c.Theme.Accent)
				if dim == 0 {
					row("tree of "+s.BriefKey(v, 0), assoc, 1, s.copies(assoc, 1, id)-1)
				}
			}
		}
	}
	return s.copies(s.Root(), 0, id)
}

func (s subject) holds(root trace.Ref, dim int, id geom.ID) bool {
	return root != trace.Nil && slices.ContainsFunc(s.PathTo(root, dim, id), func(v trace.Ref) bool { return s.Node(v).Key == id })
}

// copies returns how many leaves hold a point, in a tree and in all below it.
func (s subject) copies(root trace.Ref, dim int, id geom.ID) int {
	count := 0
	for _, v := range s.PathTo(root, dim, id) {
		switch node := s.Node(v); {
		case node.Assoc != trace.Nil:
			count += s.copies(node.Assoc, dim+1, id)
		case node.IsLeaf() && node.Key == id:
			count++
		}
	}
	return count
}
