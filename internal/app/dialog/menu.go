package dialog

import (
	"rangelab/internal/widget"
	"rangelab/render"
)

// A Menu is a list of things to do, of which the user picks one.
type Menu struct {
	Title string       // if not "", it opens in the middle of the window under this title
	At    render.Point // otherwise, where its corner goes

	list    widget.List
	actions []func()
}

// Add adds an item. The menu opens with the last one that is current selected, or else the first.
func (m *Menu) Add(item widget.Item, current bool, do func()) {
	if current {
		m.list.Selected = len(m.actions)
	}
	m.list.Items, m.actions = append(m.list.Items, item), append(m.actions, do)
}

func (m *Menu) show(s *Stack) {
	ui, list := s.UI, &m.list
	var r render.Rect
	var dismissed bool
	if list.Snug = m.Title == ""; list.Snug {
		room := ui.Bounds().Inset(8, 8)
		card := render.XYWH(m.At.X, m.At.Y, 280, min(list.Height()+13, room.H)).Into(room)
		r, dismissed = card.Inset(6, 6), ui.Card(card)
	} else {
		r, dismissed = ui.Dialog(m.Title, 600, list.Height()+74)
	}
	switch clicked := ui.List(list, r); {
	case clicked || ui.In.Has(widget.Enter) && !list.Items[list.Selected].Disabled:
		s.Close()
		m.actions[list.Selected]()
	case dismissed:
		s.Close()
	}
}
