package widget

import (
	"rangelab/render"
)

const knob = 7.5 // its radius

// ShareAt returns how far along a slider in r a place is, from 0 to 1.
func ShareAt(r render.Rect, at render.Point) float64 {
	return render.Clamp((at.X-r.X-knob)/(r.W-2*knob), 0, 1)
}

// Slider draws a slider whose knob is a share of the way along, with a mark at
// each of marks. While it is held, it returns the share that the pointer is at.
func (u *UI) Slider(id string, r render.Rect, share float64, marks []float64, tip string) (float64, Touch) {
	th, t, track := u.Theme, u.sense(id, r, tip, slid), r.Inset(knob, r.H/2-2)
	at := func(share float64) render.Point { return render.Pt(track.X+share*track.W, track.Centre().Y) }
	u.Picture.Add(render.Box(track, 2, th.Border), render.Box(render.XYWH(track.X, track.Y, share*track.W, track.H), 2, th.Accent))
	last := -1.0
	for _, mark := range marks {
		if p := at(mark); p.X-last >= 3 {
			u.Picture.Add(render.Box(render.Around(p, 1.5, 16), 0, th.Muted))
			last = p.X
		}
	}
	u.Picture.Add(render.Circle(at(share), knob, th.Accent))
	if t.Held {
		share = ShareAt(r, u.In.Pointer)
	}
	return share, t
}
