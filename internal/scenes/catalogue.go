// Package scenes turns a lesson into pictures. A Timeline is the lesson's
// steps, and a picture is a function of the timeline, a step and a view.
package scenes

import (
	"slices"

	"rangelab/internal/lesson"
	"rangelab/internal/run"
	"rangelab/internal/scenes/deferredscene"
	"rangelab/internal/scenes/hullscene"
	"rangelab/internal/scenes/kdscene"
	"rangelab/internal/scenes/layeredscene"
	"rangelab/internal/scenes/logscene"
	"rangelab/internal/scenes/partscene"
	"rangelab/internal/scenes/pstscene"
	"rangelab/internal/scenes/rangescene"
	"rangelab/internal/scenes/replicascene"
	"rangelab/internal/scenes/rotatescene"
	"rangelab/internal/scenes/rtscene"
	"rangelab/internal/scenes/scanscene"
	"rangelab/internal/scenes/shadowscene"
	"rangelab/internal/scenes/stage"
	"rangelab/internal/scenes/unionfindscene"
)

// Catalogue lists the structures, with the default first. The menu, the
// commands and the conformance suite all read it.
var Catalogue = []*stage.Scene{
	&rangescene.Scene,
	&layeredscene.Scene,
	&kdscene.Scene,
	&pstscene.Scene,
	&rtscene.Scene,
	&scanscene.Scene,
	&rotatescene.Weight,
	&rotatescene.Half,
	&logscene.Scene,
	&hullscene.Scene,
	&unionfindscene.Scene,
	&deferredscene.Scene,
	&partscene.Modified,
	&partscene.KFold,
	&partscene.Reduced,
	&partscene.GH,
	&partscene.Divided,
	&partscene.Paged,
}

// Methods lists the shadows and then the protocols.
var Methods = slices.Concat(shadowscene.Methods, replicascene.Methods)

// NewMachine returns a machine that knows the catalogue's structures.
func NewMachine(memory int64) *run.Machine {
	m := &run.Machine{Memory: memory}
	for _, s := range Catalogue {
		m.Structures = append(m.Structures, s.Structure)
	}
	for _, method := range Methods {
		m.Methods = append(m.Methods, method.Method)
	}
	return m
}

// SceneOf returns the scene of the structure that a tree statement names.
func SceneOf(tree lesson.Tree) *stage.Scene {
	return Catalogue[max(slices.IndexFunc(Catalogue, func(s *stage.Scene) bool { return s.Name == tree.Name }), 0)]
}

// scriptOf cuts an operation into steps, through the method of its companion if it has one.
func scriptOf(op *run.Op) stage.Script {
	own := SceneOf(op.World.Tree).Script
	for _, m := range Methods {
		if asked := op.World.Request.Method; op.World.Companion() != nil && m.Kind == asked.Kind && m.Name == asked.Name {
			return m.Script(op, own)
		}
	}
	return own(op)
}

// groups has the heading of each run of the catalogue, by its first structure.
var groups = map[*stage.Scene]string{
	&rangescene.Scene:   "Range searching",
	&rotatescene.Weight: "Balance by rotations",
	&logscene.Scene:     "Other dynamic structures",
	&partscene.Modified: "On a disk",
}

// GroupOf returns the heading that a structure stands under in a menu.
func GroupOf(scene *stage.Scene) (heading string) {
	for _, s := range Catalogue[:slices.Index(Catalogue, scene)+1] {
		if h, starts := groups[s]; starts {
			heading = h
		}
	}
	return heading
}

// Fitting returns the methods that go with a structure. If it has one already, they are of that one's kind.
func Fitting(tree lesson.Tree, present *run.Method) []*stage.Method {
	return slices.DeleteFunc(slices.Clone(Methods), func(m *stage.Method) bool { return !m.Fits(tree) || present != nil && m.Kind != present.Kind })
}
