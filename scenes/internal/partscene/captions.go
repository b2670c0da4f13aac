package partscene

import (
	"fmt"
	"slices"

	"rangelab/internal/run"
	"rangelab/internal/stage"
	"rangelab/internal/words"
	"rangelab/trees/partition"
	"rangelab/trees/trace"
)

// say returns a step's caption and its line of code. The tree is at the stepState's version.
func (o *operation) say(s *stepState, st step) (string, stage.Line) {
	var e trace.Event
	if st.to > 0 {
		e = o.Op.Events[st.to-1].Event
	}
	switch st.kind {
	case opening:
		return o.sayOpening(), stage.Start
	case closing:
		return o.sayClosing(), stage.Finish
	case changed:
		return o.sayChanged(s), changeLine
	case trace.Read, trace.Write:
		return o.sayAccess(s, st, e), map[trace.Kind]stage.Line{trace.Read: fetchLine, trace.Write: writeLine}[st.kind]
	case trace.Remake, trace.Expire, trace.Unbalanced:
		return o.sayRebuild(e)
	case trace.Split:
		return o.SaySplit(e), splitLine
	case trace.Reach:
		return "The search ends at this leaf. On the way down in the group, each associated tree was updated too.", groupLine
	case trace.Test:
		id := o.Node(e.Node).Key
		return fmt.Sprintf("The leaf %s is tested by itself. %s", o.SayKey(e.Node, 0), o.Verdict(id, 0)), leafLine
	case trace.Pass:
		if o.tree.Scheme() == partition.GH {
			return "The box spans fewer groups than rows, so the search passes over this node's associated tree and reads its groups instead.", passLine
		}
		return fmt.Sprintf("All %s under this node are in range, but it has no associated tree, so its children stand in.", stage.Points(e.Size)), passLine
	case trace.Enter:
		if !o.asking() {
			return fmt.Sprintf("The node %s is on the path through the upper tree, so its associated tree %s the point too.",
				o.SayKey(e.Node, 0), map[bool]string{true: "gains", false: "loses"}[o.Inserting()]), associatedLine
		}
		return fmt.Sprintf("The associated tree of %s is searched for %s in %s. It starts in %s.",
			o.SayKey(e.Node, 0), o.Axis(1), o.Bounds(1), partName(o.tree.Site(o.Node(e.Node).Assoc).Part)), enterLine
	case trace.Leave:
		return o.sayLeave(st), enterLine
	}
	return o.sayTurn(e)
}

func (o *operation) sayOpening() string {
	switch {
	case o.asking() && o.Op.N == 0:
		return o.SayQuestion()
	case o.asking():
		return o.Question() + " Main memory is empty, so every node that the search looks at must come from the disk."
	case o.Inserting():
		return fmt.Sprintf("Insert %s. The update fetches the parts that it needs, changes them in main memory, and writes them back.", o.Name(o.Op.Point))
	}
	return fmt.Sprintf("Delete %s. The update fetches the parts that it needs, changes them in main memory, and writes them back.", o.Name(o.Op.Point))
}

func (o *operation) sayTurn(e trace.Event) (string, stage.Line) {
	switch e.Goal {
	case trace.Point:
		if site := o.tree.Site(e.Node); site.Upper && site.GroupSize == 0 {
			return o.SayPointTurn(e), findLine
		}
		return o.SayPointTurn(e), groupLine
	case trace.Both:
		return o.SayTogether(e), splitLine
	}
	hanging, node := 0, o.Node(e.Node)
	if e.Goal == trace.Low && e.Side == trace.Left {
		hanging = o.Node(node.Right).Size
	} else if e.Goal == trace.High && e.Side == trace.Right {
		hanging = o.Node(node.Left).Size
	}
	return o.SayTurn(e, hanging, ""), pathLine
}

func (o *operation) sayLeave(st step) string {
	var c trace.Counts
	for _, e := range slices.Backward(o.Op.Events[:st.to]) {
		if e.Kind == trace.Enter && e.Dim == 0 {
			cost := "It was all in main memory already, so it took no access."
			if c.Seeks > 0 {
				cost = "That took " + accesses(c.Seeks) + "."
			}
			return fmt.Sprintf("Of this tree's %s, %s %s in the box. %s", stage.Points(e.Size), words.Int(c.Found), stage.Agree(c.Found, "is", "are"), cost)
		}
		c.Seeks, c.Found = c.Seeks+map[trace.Kind]int{trace.Read: 1}[e.Kind], c.Found+e.Found()
	}
	return ""
}

func accesses(n int) string { return words.Int(n) + stage.Agree(n, " access", " accesses") }

func (o *operation) sayAccess(s *stepState, st step, e trace.Event) string {
	rebuilding := slices.ContainsFunc(o.Op.Events[:st.to], func(e run.Event) bool { return e.Kind == trace.Remake || e.Kind == trace.Expire })
	switch {
	case st.accesses > 1 && e.Kind == trace.Write:
		return fmt.Sprintf("%s go to the disk, each in an access of its own.", words.Count(st.accesses, "part"))
	case st.accesses > 1 && rebuilding:
		return fmt.Sprintf("The points are collected from %s, each fetched in an access of its own.", words.Count(st.accesses, "part"))
	case st.accesses > 1:
		return fmt.Sprintf("The work goes on through %s more, each fetched in an access of its own.", words.Count(st.accesses, "part"))
	}
	_, holds := o.contents(e.Part, s.layout.Parts[e.Part])
	name, blocks := partName(e.Part), words.Count(e.To-e.From, "block")
	switch {
	case e.Kind == trace.Write:
		return fmt.Sprintf("%s is written to its slot: %s, in one access.", name, blocks)
	case s.counts.Seeks == 1:
		return fmt.Sprintf("The search starts in %s, which holds %s. One access fetches all its %s.", name, holds, blocks)
	case rebuilding:
		return fmt.Sprintf("%s holds %s. It is fetched too: %s.", name, holds, blocks)
	}
	return fmt.Sprintf("The next node is not in main memory. It is in %s, which holds %s, so that part is fetched: %s.", name, holds, blocks)
}

func (o *operation) sayRebuild(e trace.Event) (string, stage.Line) {
	switch {
	case e.Kind == trace.Unbalanced:
		return fmt.Sprintf("This node, over %s, has become unbalanced. It is rebuilt in main memory, from nodes that lie in the parts under it.", stage.Points(e.Size)), groupLine
	case e.Kind == trace.Expire && e.Hit && o.tree.Scheme() == partition.Paged:
		return "Most of the pages have become holes, so the whole tree is built again.", layoutLine
	case e.Kind == trace.Expire && e.Hit:
		return "A part would outgrow its slot, so the whole tree is built again in new slots.", layoutLine
	case e.Kind == trace.Expire:
		return fmt.Sprintf("The slots were laid out for %s, and now there will be %s. So the whole tree is built again, in slots that suit it.",
			stage.Points(e.From), words.Int(e.Size)), layoutLine
	}
	what, limit, scope := "This group", "twice", "its upper tree is built again, with all under it"
	if e.From > 0 {
		what = "A group of the trees by " + o.Axis(e.From)
	}
	if !o.Inserting() {
		limit = "no more than half"
	}
	if e.Dim == 0 && e.Depth == 0 && e.Size == o.Op.N {
		scope = "the whole tree is built again"
	}
	return fmt.Sprintf("%s would have %s, %s its size m = %s. So %s.", what, stage.Points(e.Hits), limit, words.Int(e.To), scope), unevenLine
}

func (o *operation) sayChanged(s *stepState) string {
	changed := 0
	for _, state := range s.states {
		if state == "changed" {
			changed++
		}
	}
	if o.rebuiltAll() {
		return fmt.Sprintf("The new tree stands in main memory, in %s. The disk still has the old one.", words.Count(changed, "part"))
	}
	return fmt.Sprintf("The update is done in main memory, where it changed %s. The disk still has the old tree.", words.Count(changed, "part"))
}

func (o *operation) sayClosing() string {
	c := &o.Op.Counts
	parts := len(c.Parts)
	said := fmt.Sprintf("The update passed through %s, in %s to read and write.", words.Count(parts, "part"), accesses(c.Seeks))
	if o.asking() {
		said = fmt.Sprintf("The box holds %s. The search passed through %s of the %s.", stage.Points(o.Op.Count), words.Int(parts), words.Count(o.partsInUse(), "part"))
	}
	most, ok := o.bound()
	switch {
	case !ok:
		return said + " No theorem bounds that, since the parts were cut with no care."
	case parts > most:
		return fmt.Sprintf("%s That is over %s, but the bound is amortized: the updates before a rebuild pay for it.", said, words.Int(most))
	case o.tree.Scheme() == partition.GH && o.Op.Kind == run.Query:
		return fmt.Sprintf("%s It may take 5, and one for each whole row or else each whole group in range, which makes %s.", said, words.Int(most))
	}
	number, formula := o.theorem()
	return fmt.Sprintf("%s Theorem %s allows %s.", said, number, formula+words.Int(most))
}

func (s subject) partsInUse() (n int) {
	for _, p := range s.layoutAt(s.Op.World.Version()).Parts {
		n += min(p.Nodes, 1)
	}
	return max(n, 1)
}

// theorem returns its number in Smid (1989), and its bound for the operation, up to the value.
func (o *operation) theorem() (number, formula string) {
	type bounds struct{ number, query, update string }
	all := map[partition.Scheme][2]bounds{ // in the plane, and with more coordinates
		partition.Levels:  {{"4.1.2", "log log n + O(1), here ", "log log n + O(1), here "}, {"5.1.2", "log log n + O(1), here ", "log log n + O(1), here "}},
		partition.Grouped: {{"4.1.3", "", ""}, {"4.1.3", "", ""}},
		partition.LogStar: {{"4.1.4", "4 log* n + O(1), here ", "log* n + O(1), here "}, {"5.1.3", "4 log* n + O(1), here ", "log* n + O(1), here "}},
		partition.KFold:   {{"4.1.6", "2k − 1 = ", "k = "}, {"5.1.5", "2k − 1 = ", "k = "}},
		partition.Reduced: {{"4.2.2", "", ""}, {"5.2.2", "", ""}},
		partition.GH:      {{"4.3.2", "", ""}},
		partition.Divided: {{"4.4.2", "2k² − 2k + 2t = ", "k(k + 1)/2 = "}, {"5.3.2", "", ""}},
	}
	b := all[o.tree.Scheme()][min(o.Dims-2, 1)]
	switch {
	case !o.asking():
		return b.number, b.update
	case o.tree.Scheme() == partition.Divided && o.Dims == 2 && (o.Counting() || o.Op.Count == 0):
		return b.number, "2k² − 2k + 1 = "
	}
	return b.number, b.query
}
