package layout

import (
	"cmp"
	"slices"

	"rangelab/render"
)

// A packing puts rectangles into an area, each as high and then as far left as it goes.
type packing struct {
	area    render.Rect
	between float64
	rects   []render.Rect
}

func (p *packing) free(r render.Rect) bool {
	return p.area.Inset(-slop, -slop).Covers(r) && !slices.ContainsFunc(p.rects, r.Inset(slop-p.between, slop-p.between).Overlaps)
}

func (p *packing) add(s size) (fits bool) {
	xs, ys := []float64{p.area.X}, []float64{p.area.Y}
	for _, r := range p.rects {
		xs, ys = append(xs, r.Right()+p.between), append(ys, r.Bottom()+p.between)
	}
	slices.Sort(xs)
	slices.Sort(ys)
	for _, y := range ys {
		for _, x := range xs {
			if r := render.XYWH(x, y, s.w, s.h); p.free(r) {
				p.rects = append(p.rects, r)
				return true
			}
		}
	}
	return false
}

// spread stretches the packing, with the rectangles in it, over the whole area.
func (p *packing) spread() {
	var used size
	for _, r := range p.rects {
		used = used.max(size{r.Right() - p.area.X, r.Bottom() - p.area.Y})
	}
	kx, ky := (p.area.W+p.between)/(used.w+p.between), (p.area.H+p.between)/(used.h+p.between)
	for i, r := range p.rects {
		p.rects[i] = render.XYWH(p.area.X+(r.X-p.area.X)*kx, p.area.Y+(r.Y-p.area.Y)*ky, (r.W+p.between)*kx-p.between, (r.H+p.between)*ky-p.between)
	}
}

// grow lets a rectangle take the free room to its right, and then that below it, up to some size.
func (p *packing) grow(i int, most size) {
	r := &p.rects[i]
	right, bottom := min(p.area.Right(), r.X+most.w), min(p.area.Bottom(), r.Y+most.h)
	for _, o := range p.rects {
		if o.X > r.X && o.Y < r.Bottom()+p.between-slop && r.Y < o.Bottom()+p.between-slop {
			right = min(right, o.X-p.between)
		}
	}
	r.W = max(r.W, right-r.X)
	for _, o := range p.rects {
		if o.Y > r.Y && o.X < r.Right()+p.between-slop && r.X < o.Right()+p.between-slop {
			bottom = min(bottom, o.Y-p.between)
		}
	}
	r.H = max(r.H, bottom-r.Y)
}

// orders returns the orders in which to try some views: as they are, with the last
// one moved forward, and with the tallest or the widest first.
func orders(views []size) (all [][]int) {
	const moves = 6
	given := make([]int, len(views))
	for i := range given {
		given[i] = i
	}
	last := len(views) - 1
	for _, to := range append([]int{last}, given[:min(last, moves)]...) {
		all = append(all, slices.Insert(slices.Clone(given[:last]), to, last))
	}
	by := func(side func(size) float64) []int {
		return slices.SortedStableFunc(slices.Values(given), func(a, b int) int { return cmp.Compare(side(views[b]), side(views[a])) })
	}
	return append(all, by(func(s size) float64 { return s.h }), by(func(s size) float64 { return s.w }))
}

// packed is the pattern for a forest that no column can hold. The main tree stands
// over a small plane, and the cards and the tables go wherever they fit.
func packed(n needs, area render.Rect, _ bool) (a arrangement, fits bool) {
	if n.cards == nil {
		return a, false
	}
	const tree, plane = 0, 1 // their places in the packing
	var views []size
	for _, c := range n.cards {
		views = append(views, c.size)
	}
	views = append(views, n.tables)
	taken := n.main.w * n.main.h
	for _, v := range views {
		taken += v.w * v.h
	}
	if taken > area.W*area.H {
		return a, false
	}
	for _, share := range []size{{0.3, 0.42}, {0.22, 0.36}, {0.18, 0.28}, {}} {
		for _, order := range orders(views) {
			main := render.XYWH(area.X, area.Y, n.main.w+n.gutter, n.main.h+n.funnel()-2*n.gap)
			under := render.XYWH(area.X, main.Bottom()+2*n.gap, max(share.w*area.W, n.leastPlane().w), max(share.h*area.H, n.leastPlane().h))
			p := packing{area, 2 * n.gap, []render.Rect{main, under}}
			if !area.Covers(main) || !area.Covers(under) || slices.ContainsFunc(order, func(i int) bool { return !p.add(views[i]) }) {
				continue
			}
			p.spread()
			for i, r := range slices.Clone(p.rects) {
				if i == plane {
					r = area
				}
				p.grow(i, size{1.5 * r.W, 1.3 * r.H})
			}
			place := func(view int) render.Rect { return p.rects[plane+1+slices.Index(order, view)] }
			a.at.tables, a.cards = place(len(n.cards)), map[string]render.Rect{}
			for i, c := range n.cards {
				a.cards[c.name] = place(i)
			}
			a.at.tree = p.rects[tree]
			a.at.tree.CutLeft(n.gutter)
			a.at.tree.CutBottom(n.funnel() - 2*n.gap)
			n.setPlane(&a, p.rects[plane])
			a.at.side = area
			if a.at.side.CutLeft(max(p.rects[tree].W, p.rects[plane].W) + p.between); a.at.side.W < 0.25*area.W {
				a.at.side = render.Between(render.Pt(p.rects[plane].Right()+p.between, p.rects[plane].Y), render.Pt(area.Right(), area.Bottom()))
			}
			a.at.forest = a.at.side
			return a, true
		}
	}
	return a, false
}
