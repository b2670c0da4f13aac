package partscene

import (
	"strconv"

	"rangelab/internal/run"
	"rangelab/internal/stage"
	"rangelab/render"
	"rangelab/trees"
	"rangelab/trees/partition"
)

// A subject is an operation and the partitioned tree that it ran on.
type subject struct {
	stage.Subject
	tree    *partition.Tree
	layouts map[trees.Version]partition.Layout
}

var scripts = stage.Scripts[subject]{
	Subject: func(op *run.Op) subject {
		tree := op.World.Index.(*partition.Tree)
		return subject{stage.NewSubject(op, tree), tree, map[trees.Version]partition.Layout{}}
	},
	Build: newBuild, Query: newOperation, Update: newOperation, Stats: newStats,
}

// layoutAt leaves the tree at the version.
func (s subject) layoutAt(v trees.Version) partition.Layout {
	s.World.Seek(v)
	if _, known := s.layouts[v]; !known {
		s.layouts[v] = s.tree.Layout()
	}
	return s.layouts[v]
}

func partName(part int) string { return "P" + strconv.Itoa(part) }

// partHue keeps the first hue for the part that every operation starts in.
func partHue(th *render.Theme, part int) render.Color {
	if part == 0 {
		return th.Hue(0)
	}
	return th.Hue(1 + (part-1)%(len(th.Hues)-1))
}

// hasRows reports whether the associated trees of an upper tree are cut alike.
func (s subject) hasRows() bool {
	return s.tree.Scheme() == partition.GH || s.tree.Scheme() == partition.Divided
}

// contents says what a part holds: in a few words, and for a sentence.
func (s subject) contents(number int, p partition.Part) (brief, full string) {
	scheme, by := s.tree.Scheme(), s.Axis(min(p.Dim, s.Dims-1))
	switch {
	case p.Role == partition.Page:
		return "page", "whichever nodes were made next"
	case p.Role == partition.Bottom && number == 0:
		return "whole tree", "the whole tree"
	case p.Role == partition.Bottom && p.Dim > 0 && s.hasRows():
		return "row by " + by, "one row of points by " + by + ", in all its copies"
	case p.Role == partition.Bottom && p.Dim > 0:
		return "tree by " + by, "one group's associated tree by " + by
	case p.Role == partition.Bottom && scheme == partition.Grouped:
		return "groups", "a bundle of groups"
	case p.Role == partition.Bottom:
		return "group", "the range tree of one group"
	case scheme == partition.Levels:
		level := "level " + strconv.Itoa(number)
		return level, level + " of the top tree with its associated trees"
	case scheme == partition.LogStar && number == 0:
		return "root", "the root with its associated tree"
	case scheme == partition.LogStar:
		return "top piece", "a piece of the top tree with its associated trees"
	case p.Dim > 0:
		return "layer by " + by, "a middle layer of the trees by " + by + ", in all its copies"
	case scheme == partition.Reduced && s.Dims > 2:
		return "upper trees", "all the upper trees"
	}
	brief, full = "top tree", "the top tree"
	if number > 0 {
		brief, full = "upper tree", "the upper tree of one group"
	}
	switch {
	case s.hasRows():
		return brief, full + " with the tops of its associated trees"
	case scheme == partition.Reduced:
		return brief, full + " with the associated trees of its leaves"
	}
	return brief, full + " with its associated trees"
}
