package quiz

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"rangelab/internal/catalogue"
	"rangelab/internal/run"
	"rangelab/internal/stage"
	"rangelab/internal/words"
	"rangelab/trees/trace"
)

// update asks about an insertion or a deletion.
func (a *asker) update() {
	if step, ok := a.turn(func(e trace.Event) bool { return e.Dim == 0 && (e.Depth > 0 || !a.odd) }); ok {
		a.next = step
	}
	a.leaf()
	a.rebuild()
}

// member asks about a search for one place on a line.
func (a *asker) member() {
	if step, ok := a.turn(inMain(trace.Turn)); ok {
		a.next = step
	}
	a.leaf()
}

func (a *asker) leaf() {
	step, e, ok := a.find(a.next, inMain(trace.Reach))
	if !ok || a.Kind == run.Delete {
		return
	}
	turns := a.events(inMain(trace.Turn))
	path, names := nodesOf(turns), a.at(a.next).names
	point := a.sought()
	if a.pick(Question{
		Kind: OneNode, Step: a.next, Reveal: step, Right: Answer{Nodes: []trace.Ref{e.Node}}, Reason: a.sayWay(turns),
		Prompt:  "Click the leaf of " + a.treeName() + " where the search for " + point + " ends.",
		Written: "At which leaf of " + a.treeName() + " does the search end?",
	}, func(it *stage.DrawnNode) string {
		i := slices.Index(path, above(it, path))
		if slices.Contains(path, it.Ref) || i < 0 {
			return "is no leaf, so the search goes on below it"
		}
		return "is never reached: at " + names[path[i]] + " the search goes " + stage.SideName(turns[i].Side)
	}) {
		a.next = step
	}
}

// sayWay lists the turns of a search.
func (a *asker) sayWay(turns []trace.Event) string {
	var sides []string
	for _, e := range turns {
		sides = append(sides, stage.SideName(e.Side))
	}
	return "From the root the search goes " + strings.Join(sides, ", ") + ". It goes left when the point is not past the key."
}

// rebuild asks which node is rebuilt, in a structure that has a balance α.
func (a *asker) rebuild() {
	step, e, ok := a.find(a.next, inMain(trace.Balanced, trace.Unbalanced))
	knobs := catalogue.All.SceneOf(a.World.Tree).Knobs
	i := slices.IndexFunc(knobs, func(k stage.Knob) bool { return k.Key == "alpha" })
	if !ok || i < 0 || len(a.events(inMain(trace.Rotate))) > 0 {
		return
	}
	which := fmt.Sprintf("Which node of %s is rebuilt, with α = %s", a.treeName(), cmp.Or(a.World.Tree.Options.Get("alpha"), knobs[i].Default))
	q := Question{
		Kind: NodeOrNone, Step: step - 1, Reveal: step, Tables: true, Reason: a.at(step).caption,
		Prompt: which + "? Click it, or answer None.", Written: which + ", if any?",
	}
	if e.Kind == trace.Unbalanced {
		q.Right.Nodes = []trace.Ref{e.Node}
	}
	path, items := nodesOf(a.events(inMain(trace.Turn))), a.at(q.Step).main
	a.pick(q, func(it *stage.DrawnNode) string {
		var sizes []string
		for _, child := range items {
			if child.Parent != nil && child.Parent.Ref == it.Ref {
				sizes = append(sizes, words.Int(child.Size))
			}
		}
		switch {
		case it.Leaf:
			return "has no children to keep in balance"
		case above(it, q.Right.Nodes) != trace.Nil:
			return "is not the highest node out of balance"
		case len(sizes) == 2 && (slices.Contains(path, it.Ref) || it.Size == 2):
			return "has " + sizes[0] + " on the left and " + sizes[1] + " on the right, which is in balance"
		}
		return "is off the search path, so its balance has not changed"
	})
}
