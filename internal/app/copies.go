package app

import (
	"slices"

	"rangelab/internal/catalogue"
	"rangelab/internal/lesson"
	"rangelab/internal/run"
	"rangelab/internal/stage"
	"rangelab/internal/widget"
	"rangelab/render"
)

// usualClients is how many the menu starts.
const usualClients = 3

func methodItem(m *stage.Method) widget.Item {
	group := map[run.Kind]string{run.Shadow: "A shadow, to recover from a crash", run.Clients: "Clients, kept current by"}[m.Kind]
	return widget.Item{Text: m.Title, Detail: m.Name, Group: group}
}

// chooseCopies offers the shadows and the protocols that fit the present structure.
func (a *App) chooseCopies(at render.Point) {
	tree, now := a.timeline.Tree(a.entry()), a.request()
	methods, list := catalogue.All.Fitting(tree, now.Method), widget.List{Selected: -1}
	if len(methods) == 0 {
		a.inform("No shadow or protocol fits " + tree.Name + ". The range tree has the most.")
		return
	}
	for i, m := range methods {
		if list.Items = append(list.Items, methodItem(m)); now.Method != nil && now.Method.Name == m.Name {
			list.Selected = i
		}
	}
	a.openDialog(menu(at, list, func(i int) {
		var s lesson.Statement = lesson.Shadow{Name: methods[i].Name}
		if methods[i].Kind == run.Clients {
			s = lesson.Clients{N: max(now.Clients, usualClients), Protocol: methods[i].Name}
		}
		a.perform(lesson.Line{Statement: s}, a.try)
	}))
}

// request returns the shadow or the clients that the present operation has.
func (a *App) request() run.Request { return a.timeline.Entries()[a.entry()].World.Request }

// alternatives returns the present structure with each method of the kind that it has now.
func (a *App) alternatives() (trees []lesson.Tree, methods []*stage.Method) {
	world := &a.timeline.Entries()[a.entry()].World
	if world.Companion() == nil {
		return nil, nil
	}
	key := world.Request.Method.Key()
	own := slices.DeleteFunc(slices.Clone(world.Tree.Options), func(o lesson.Option) bool { return !slices.Contains(world.Structure.Options, o.Key) })
	methods = catalogue.All.Fitting(world.Tree, world.Request.Method)
	for _, m := range methods {
		trees = append(trees, lesson.Tree{Name: world.Tree.Name, Options: own.With(key, m.Name)})
	}
	return trees, methods
}

// copyActions returns the button that goes with the present operation's shadow or clients, if any.
func (a *App) copyActions() []action {
	e, request := a.timeline.Entries()[a.entry()], a.request()
	switch {
	case request.Method == nil:
		return nil
	case request.Method.Kind == run.Shadow:
		return []action{button("Crash", "Lose main memory, and recover from the shadow (C)", func() { a.perform(lesson.Line{Statement: lesson.Crash{}}, a.try) })}
	}
	next := lesson.AtClient{Question: e.Line.Statement}
	if asked, ok := next.Question.(lesson.AtClient); ok {
		next = lesson.AtClient{Question: asked.Question, Client: (asked.Client + 1) % request.Clients}
	}
	return []action{button("Ask a client", "Put this question to the next client (C)", func() {
		if !lesson.IsQuestion(next.Question) {
			a.inform("Ask a question first, for instance by dragging a box. This button then puts it to a client.")
			return
		}
		a.perform(lesson.Line{Statement: next}, a.try)
	})}
}
