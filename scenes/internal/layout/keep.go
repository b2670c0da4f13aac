package layout

import "rangelab/render"

// keeps reports whether the view asks for the places of an earlier frame, and those
// have room for this one. That holds the plane still while a box is dragged in it.
func (f *frame) keeps() bool {
	const leastWidth, leastHeight = 200, 150
	k := f.Keep
	return !f.whole && k.Rest.W >= leastWidth && k.Rest.H >= leastHeight && k.Tree.H >= leastHeight/2 && f.Area.Covers(k.Plane)
}

// keep returns the arrangement with the view's places. The trees fold to fit them.
func keep(f *frame) (a arrangement) {
	k := f.Keep
	var n needs
search:
	for _, label := range labelSizes {
		for _, forest := range []detail{everyNode, markedNodes, whatFits} {
			if last := label == labelSizes[len(labelSizes)-1]; label > k.Label || forest == whatFits && !last {
				continue
			}
			var measured bool
			n, measured = measure([]*frame{f}, scaleOf(label), whatFits, forest, k.Rest)
			if a = (arrangement{}); measured && n.forestOverTables(&a, k.Rest) {
				break search
			}
		}
	}
	a.scale, a.table, a.planeText, a.gutter = n.scale, n.tableScale(a.at.tables), scaleOf(k.Label).text, min(n.gutter, k.Tree.X-f.Area.X)
	a.at.tree, a.at.plane = k.Tree, k.Plane
	area := stageRoom(f.Area)
	a.at.legend = render.Between(render.Pt(area.X, max(k.Plane.Bottom(), k.Rest.Bottom())), render.Pt(area.Right(), area.Bottom()))
	a.at.legend = a.at.legend.CutBottom(min(a.at.legend.H, float64(n.lines)*n.line()))
	return a
}
