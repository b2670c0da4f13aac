package heapscene

import (
	"fmt"

	"rangelab/geom"
	"rangelab/internal/stage"
	"rangelab/internal/words"
	"rangelab/trees/trace"
)

// caption says what event i did and why, and names its line of pseudocode.
func (u *update) caption(d *descent, i int) (string, stage.Line) {
	e := u.Op.Events[i].Event
	switch e.Kind {
	case trace.Turn:
		return u.SayPointTurn(e), locate
	case trace.Reach:
		return fmt.Sprintf("The search ends at %s, %s.", u.SayNode(e.Node, e.Dim), either(u.Inserting(), "so the new leaf will be its neighbour", "the point's own")), locate
	case trace.Attach:
		return u.SayAttach(e) + either(e.Depth > 0, " It is red, so no path gains a plain node.", ""), change
	case trace.Detach:
		said := u.SayDetach(e)
		if p, ok := u.heldBefore(i, d.doomed); ok {
			said += fmt.Sprintf(" The parent held %s, which needs a new node.", u.Name(p))
			d.followed = []geom.ID{p}
		}
		return said, change
	case trace.Rekey:
		return u.SayRekey(e), change
	case trace.Sift:
		said, line := u.sift(d, i)
		if u.mending(i) {
			line = mend
		}
		return said, line
	case trace.Rotate:
		down := u.Node(e.Node).Left
		if e.Side == trace.Right {
			down = u.Node(e.Node).Right
		}
		d.Wanted[e.Node], d.Wanted[down] = true, true
		d.Tag(e.Node, "up", d.Theme.Split)
		d.Tag(down, "down", d.Theme.Split)
		why := either(u.Inserting(), "A red node has a red child and a plain sibling, so colours alone cannot mend it", "One side is a plain node short, and the other has a red node to spare")
		return fmt.Sprintf("%s. A rotation moves %s up and %s down to its %s, each with the point that it holds.",
			why, u.SayNode(e.Node, e.Dim), u.SayNode(down, e.Dim), SideName(e.Side)), rotate
	case trace.Recolour:
		return u.recolour(d, i), recolour
	default:
		return "No red node has a red child, and all paths down pass equally many plain nodes. So no path is more than twice as long as another: the tree is half-balanced.", recolour
	}
}

func (u *update) sift(d *descent, i int) (string, stage.Line) {
	e := u.Op.Events[i].Event
	node := u.SayNode(e.Node, e.Dim)
	if _, ok := u.Held(e.Node); !ok {
		return fmt.Sprintf("On that path, %s holds %s. The point goes, and leaves the node empty.", node, u.Name(u.Op.Point)), rise
	}
	d.followed, d.Wanted[e.Node] = []geom.ID{e.Point}, true
	name := u.Name(e.Point)
	displaced, full := u.heldBefore(i, e.Node)
	switch {
	case e.Goal == trace.NoGoal:
		return fmt.Sprintf("%s is empty, so the %s held below it, %s, rises from its %s child.", words.Capital(node), d.First(), name, SideName(e.Side)), rise
	case e.Goal == trace.Both && full:
		return fmt.Sprintf("The subtree's %s, %s, must stay on top, so it moves to %s. That pushes out %s, which will sink.", d.First(), name, node, u.Name(displaced)), mend
	case e.Goal == trace.Both:
		return fmt.Sprintf("The subtree's %s, %s, must stay on top, so it moves to %s.", d.First(), name, node), mend
	case !full:
		return fmt.Sprintf("%s sinks towards its leaf and comes to rest in %s, the first empty node on the way.", stage.Sentence(name), node), sinkLine
	}
	mine, theirs := u.Pair(u.Priority, u.Points.Coord(e.Point, u.Priority), u.Points.Coord(displaced, u.Priority))
	why := fmt.Sprintf("%s = %s %s %s", u.Axis(u.Priority), mine, either(d.least(), "<", ">"), theirs)
	if mine == theirs {
		why = fmt.Sprintf("it wins the tie at %s = %s", u.Axis(u.Priority), mine)
	}
	return fmt.Sprintf("%s sinks towards its leaf as far as %s, where %s. It takes that node, and %s sinks on in its stead.", stage.Sentence(name), node, why, u.Name(displaced)), sinkLine
}

func (u *update) recolour(d *descent, i int) string {
	nodes, rotated := u.recolouring(i)
	var changes []string
	for _, v := range nodes {
		colour := either(u.Red(v), "red", "plain")
		changes = append(changes, u.SayNode(v, d.Dim)+" turns "+colour)
		d.reveal(v, d.Dim)
		d.Tag(v, colour, d.Theme.Alert)
	}
	said := words.List(changes, "and")
	switch {
	case rotated:
		return "The colours follow the rotation: " + said + "."
	case u.Inserting():
		return "A red node has a red child and a red sibling, so colours alone will do: " + said + "."
	case u.Red(nodes[0]):
		return "One side is a plain node short, and the other has no red node to spare. So " + said + ", and now their parent is the one that is short."
	}
	return "The paths through here are a plain node short, so " + said + ", which makes up for it."
}
