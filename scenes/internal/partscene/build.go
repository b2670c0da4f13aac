package partscene

import (
	"fmt"
	"slices"

	"rangelab/internal/stage"
	"rangelab/internal/words"
	"rangelab/trees/partition"
	"rangelab/trees/trace"
)

// A build is the script that cuts a new tree into parts, and writes them.
type build struct {
	subject
	steps []step
}

func newBuild(s subject) stage.Script {
	steps := []step{{kind: opening}, {kind: changed}}
	for i, e := range s.Op.Events {
		if e.Kind == trace.Write {
			steps = append(steps, step{trace.Write, i, i + 1, 1})
		}
	}
	return &build{s, append(joinRuns(steps), step{closing, len(s.Op.Events), len(s.Op.Events), 0})}
}

func (b *build) Len() int { return len(b.steps) }

func (b *build) Draw(c *stage.Canvas, i int) stage.Narration {
	st, version := b.steps[i], b.World.Version()
	s := b.newStepState(version, version, "Parts on the disk")
	for j, e := range b.Op.Events[:st.to] {
		if s.counts.Add(e.Event); e.Kind == trace.Write {
			if s.light(e.Part, ""); j >= st.from {
				s.moving[e.Part] = trace.Write
			}
		}
	}
	caption, line := b.say(s, st)
	s.draw(c)
	return stage.Narration{Caption: caption, Code: b.buildCode(line), Counters: b.sizes(s, len(s.counts.Parts))}
}

func (s subject) sizes(sh *stepState, parts int) []stage.Counter {
	nodes := 0
	for _, p := range sh.layout.Parts {
		nodes += p.Nodes
	}
	return []stage.Counter{{Name: "points", Value: s.Op.N}, {Name: "nodes", Value: nodes}, {Name: "parts", Value: parts}, {Name: "largest", Value: sh.layout.Largest()}}
}

func (b *build) say(s *stepState, st step) (string, stage.Line) {
	switch {
	case b.Op.N == 0 && st.kind != trace.Write:
		return "There are no points yet, so the disk gets just one part, with the tree's header.", placeLine
	case st.kind == opening && s.layout.Groups == 0:
		return fmt.Sprintf("A plain range tree is built on the %s.", stage.Points(b.Op.N)), cutLine
	case st.kind == opening:
		return b.sayGroups(s), cutLine
	case st.kind == changed:
		return b.sayScheme(s), placeLine
	case st.kind == closing && b.tree.Scheme() == partition.Paged:
		return fmt.Sprintf("The tree lies on the disk in %s of up to %s.", words.Count(b.partsInUse(), "part"), words.Count(s.layout.Capacity, "node")), stage.Finish
	case st.kind == closing:
		return fmt.Sprintf("The largest of the %s has %s. Each slot has room for %s, so that a part can grow where it is.",
			words.Count(b.partsInUse(), "part"), words.Count(s.layout.Largest(), "node"), words.Int(s.layout.Capacity)), stage.Finish
	case st.accesses > 1:
		return fmt.Sprintf("The %s go to the disk, each to a slot of its own.", words.Count(st.accesses, "part")), writeLine
	}
	part := b.Op.Events[st.from].Part
	_, holds := b.contents(part, s.layout.Parts[part])
	return fmt.Sprintf("%s holds %s: %s.", partName(part), holds, words.Count(s.layout.Parts[part].Nodes, "node")), writeLine
}

func (b *build) sayGroups(s *stepState) string {
	v := b.Root()
	for b.tree.Site(v).GroupSize == 0 {
		v = b.Node(v).Left
	}
	if m := b.tree.Site(v).GroupSize; s.layout.Groups > 1 {
		return fmt.Sprintf("In order of %s, the %s are cut into groups of m = %s. A perfectly balanced top tree has a leaf for each of the %s.",
			b.Axis(0), stage.Points(b.Op.N), words.Int(m), words.Count(s.layout.Groups, "group"))
	}
	return "So few points make just one group."
}

func (b *build) sayScheme(s *stepState) string {
	if s.layout.Groups == 0 && b.tree.Scheme() != partition.Paged {
		return "With k = 1 the whole tree is one part."
	}
	reduced := "Only the top tree's leaves have associated trees, and they share its part. The rest of each group is a part."
	if b.Dims > 2 {
		reduced = "Each group is cut again, and only the leaves of an upper tree have associated trees. All upper trees share one part, and each plain range tree is a part."
	}
	return map[partition.Scheme]string{
		partition.Levels:  "Each level of the top tree, with its associated trees, is a part. So is each group.",
		partition.Grouped: "The whole top tree, with its associated trees, is one part. A few groups together make each of the others.",
		partition.LogStar: "The top tree is cut into pieces of 1 level, then 2, then 8: a deeper piece has fewer points, so it can have more levels. Each piece is a part, and so is each group.",
		partition.KFold:   "The top tree, with its associated trees, is one part. Each group is partitioned in the same way with k − 1, and at k = 1 it is one part.",
		partition.Reduced: reduced,
		partition.GH:      "The top tree's associated trees are all cut into the same rows. Their tops share the top tree's part; each row, in all its copies, is a part, and so is each group.",
		partition.Divided: "Every tree is cut into k layers, and the associated trees of an upper tree are all cut alike. The pieces in the same position share a part.",
		partition.Paged:   fmt.Sprintf("The nodes fill parts of %s in the order that they were made, wherever that cuts the tree.", words.Int(s.layout.Capacity)),
	}[b.tree.Scheme()]
}

// stats is the script that weighs the parts.
type stats struct{ subject }

func newStats(s subject) stage.Script { return stats{s} }

func (stats) Len() int { return 2 }

func (t stats) Draw(c *stage.Canvas, i int) stage.Narration {
	s := t.newStepState(t.Op.Start, t.Op.Start, "Parts on the disk")
	largest := slices.IndexFunc(s.layout.Parts, func(p partition.Part) bool { return p.Nodes == t.Op.LargestPart })
	_, holds := t.contents(largest, s.layout.Parts[largest])
	caption, line := fmt.Sprintf("The largest part is %s, with %s. It holds %s.", partName(largest), words.Count(t.Op.LargestPart, "node"), holds), largestLine
	for part, p := range s.layout.Parts {
		if part == largest || i > 0 && p.Nodes > 0 {
			s.light(part, "")
		}
	}
	if i > 0 {
		caption, line = fmt.Sprintf("In all, %s for %s, in %s. The main tree's height is %d.",
			words.Count(t.Op.Stats.Nodes, "node"), stage.Points(t.Op.N), words.Count(t.partsInUse(), "part"), t.Op.Stats.Height), stage.Finish
	}
	s.draw(c)
	return stage.Narration{Caption: caption, Code: statsCode(line), Counters: t.sizes(s, t.partsInUse())}
}
