package quiz

import (
	"cmp"
	"slices"
	"strings"

	"rangelab/geom"
	"rangelab/internal/run"
	"rangelab/internal/stage"
	"rangelab/internal/words"
	"rangelab/trees/trace"
)

// mostCounted is the largest count that a student is asked to work out.
const mostCounted = 40

// search asks about a query, a count or a search for the nearest point.
func (a *asker) search() {
	if len(a.events(is(trace.Visit))) > 0 && len(a.events(is(trace.Turn, trace.Split))) == 0 {
		a.cells()
	} else {
		a.paths()
	}
	a.grey()
	if a.Kind != run.Nearest && a.Count <= mostCounted {
		q := Question{Step: a.First, Reveal: a.Last(), Written: "How many points lie in the box?", Reason: a.sayFound()}
		if len(a.asked) == 0 {
			q.Prompt = q.Written
		}
		a.count(q, a.Count)
	}
}

func (a *asker) sayFound() string {
	a.World.Rewind()
	ids := a.World.Index.Report(nil, a.Box)
	if len(ids) == 0 {
		return "The box is empty."
	}
	return "In the box: " + pointList(&a.World, ids) + "."
}

// pointList returns points in the order of their first coordinates.
func pointList(w *run.World, ids []geom.ID) string {
	slices.SortFunc(ids, func(p, q geom.ID) int { return w.Points.Compare(0, p, q) })
	var words []string
	for _, id := range ids {
		words = append(words, exactly(w, w.Points.At(id)))
	}
	return strings.Join(words, ", ")
}

// paths asks about a search that follows paths to the two ends of a range.
func (a *asker) paths() {
	_, _, splits := a.find(a.First, inMain(trace.Split))
	step, turned := a.turn(func(e trace.Event) bool { return e.Dim == 0 && (e.Goal == trace.Both || !splits) })
	if turned {
		a.next = step
	}
	if a.split() && !turned {
		if step, _, _ := a.find(a.next, inMain(trace.Turn)); step == a.next+1 {
			a.turn(inMain(trace.Turn))
		}
	}
	reveal := a.subsets()
	// The other trees are searched along the way, so one operation cannot have
	// questions on both them and the main tree's end. Operations take turns.
	if a.odd || !a.World.Structure.Canonical {
		if step, ok := a.turn(func(e trace.Event) bool { return e.Dim > 0 }); ok {
			a.next = step
			return
		}
	}
	a.next = max(a.next, reveal, a.mainGrey())
}

func (a *asker) split() bool {
	step, e, ok := a.find(a.next, inMain(trace.Split))
	if !ok {
		return false
	}
	together := map[trace.Ref]trace.Side{}
	for _, turn := range a.events(inMain(trace.Turn)) {
		if turn.Goal == trace.Both {
			together[turn.Node] = turn.Side
		}
	}
	span := a.span(0)
	ok = a.pick(Question{
		Kind: OneNode, Step: a.next, Reveal: step, Right: Answer{Nodes: []trace.Ref{e.Node}}, Reason: a.at(step).caption,
		Prompt: "Click the split node for " + span + ".", Written: "Which is the split node for " + span + "?",
	}, func(it *stage.DrawnNode) string {
		if side, passed := together[it.Ref]; passed {
			return "is too high: both searches go " + stage.SideName(side) + " there"
		} else if above(it, []trace.Ref{e.Node}) != trace.Nil {
			return "is too low: the searches have parted above it"
		}
		return "is on the way of neither search"
	})
	if ok {
		a.next = step
	}
	return ok
}

// subsets asks for the canonical subsets, and returns the step by which all are shown.
func (a *asker) subsets() (reveal int) {
	const most = 12
	right := nodesOf(a.events(inMain(trace.Canonical)))
	_, _, splits := a.find(a.First, inMain(trace.Split))
	if !a.World.Structure.Canonical || !splits || len(right) == 0 || len(right) > most || a.shortcut() {
		return 0
	}
	onPath := nodesOf(a.events(func(e trace.Event) bool { return e.Dim == 0 && e.Grey() && e.Goal != trace.NoGoal }))
	reveal = a.last(func(e trace.Event) bool { return e.Dim == 0 && e.Goal != trace.NoGoal })
	span, names := a.span(0), a.at(a.next).names
	a.pick(Question{
		Kind: Nodes, Step: a.next, Reveal: reveal, Right: Answer{Nodes: right},
		Prompt:  "Click the canonical subsets for " + span + ", each by its top node.",
		Written: "List the canonical subsets for " + span + ", each by its top node.",
		Reason:  "They are the subtrees that hang between the two search paths, and each end leaf that is in range.",
	}, func(it *stage.DrawnNode) string {
		switch whole := above(it, right); {
		case whole != trace.Nil:
			return "is in range, but so is all under " + names[whole] + ", which is taken whole"
		case slices.Contains(onPath, it.Ref) && it.Leaf:
			return "ends a search, but is out of range"
		case slices.Contains(onPath, it.Ref):
			return "is on a search path, so it does not hang between the two"
		}
		return "is outside the two paths, where nothing is in range"
	})
	return reveal
}

// shortcut reports whether the search tested many points at once, which the
// textbook's algorithm does not and a student could not foresee.
func (a *asker) shortcut() bool {
	return len(a.events(func(e trace.Event) bool { return e.Kind == trace.Scan && e.Size > 1 })) > 0
}

// mainGrey asks for the grey nodes of the main tree, and returns the step by
// which all are shown.
func (a *asker) mainGrey() (reveal int) {
	isGrey := func(e trace.Event) bool { return e.Dim == 0 && e.Grey() }
	grey := a.events(isGrey)
	if reveal = a.last(isGrey); len(grey) > mostCounted || reveal <= a.next || a.shortcut() {
		return 0
	}
	q := Question{
		Step: a.next, Reveal: reveal, Reason: sayGrey(grey),
		Prompt: "How many nodes of " + a.treeName() + " are grey in the end? Count those that are grey now too.",
	}
	if len(grey) < a.Counts.Grey { // otherwise it is the whole count, which paper asks anyway
		q.Written = "How many nodes of " + a.treeName() + " turn grey?"
	}
	a.count(q, len(grey))
	return reveal
}

// sayGrey sorts a grey count by how it came about.
func sayGrey(events []trace.Event) string {
	const toSplit, lowPath, highPath, entered, tested, passed, stopped, elsewhere = 0, 1, 2, 3, 4, 5, 6, 7
	what := [...]string{
		"where the searches go together", "on the path to the low end", "on the path to the high end", "entered on the way",
		"tested one by one", "passed through for want of an associated tree", "where the search stops", "in the associated trees",
	}
	var counts [len(what)]int
	for _, e := range events {
		var one trace.Counts
		one.Add(e)
		part := tested
		switch {
		case e.Dim > 0:
			part = elsewhere
		case e.Goal == trace.Both:
			part = toSplit
		case e.Goal == trace.Low:
			part = lowPath
		case e.Goal == trace.High:
			part = highPath
		case e.Kind == trace.Visit:
			part = entered
		case e.Kind == trace.Pass:
			part = passed
		case e.Kind == trace.Stop:
			part = stopped
		}
		counts[part] += one.Grey
	}
	if slices.ContainsFunc(events, inMain(trace.Split)) {
		what[toSplit] = "from the root to the split node"
	}
	var parts []string
	for i, n := range counts {
		if n > 0 {
			parts = append(parts, words.Int(n)+" "+what[i])
		}
	}
	if len(parts) == 1 {
		return "That is " + parts[0] + "."
	}
	return "There " + stage.Agree(cmp.Or(counts[:]...), "is ", "are ") + words.List(parts, "and") + "."
}

// cells asks about a search that decides at each node whether to go in.
func (a *asker) cells() {
	whole := is(trace.Report, trace.Take, trace.Tally)
	format, choices := "What does the search do at %s?", []string{"It skips the subtree", "It goes in", "It takes the subtree whole"}
	if a.Kind == run.Nearest {
		choices = choices[:2]
	}
	// The first skipped, entered and whole subtree below the top, whichever two come first.
	asked := map[int]bool{}
	for step := a.First + 1; step < a.Last() && len(asked) < 2; step++ {
		e := a.Shows(step)
		right := slices.Index([]bool{e.Kind == trace.Prune, e.Kind == trace.Visit, whole(e)}, true)
		if right >= 0 && right < len(choices) && e.Depth > 1 && e.Size > 1 && !asked[right] && a.choose(step, e, format, right, choices...) {
			asked[right], a.next = true, step
		}
	}
	if taken := nodesOf(a.events(whole)); a.Kind != run.Nearest && len(taken) <= 8 && !a.shortcut() {
		a.pick(Question{
			Kind: Nodes, Step: a.First, Right: Answer{Nodes: taken}, Written: "Which subtrees are taken whole, if any? Name each by its top node.",
			Reason: "A subtree is taken whole when its cell lies inside the box and its parent's does not.",
		}, func(*stage.DrawnNode) string { return "" })
	}
}

// grey asks for the count that the operation ends with.
func (a *asker) grey() {
	if len(a.events(is(trace.Probe))) > 0 || a.shortcut() {
		return
	}
	// Other trees show only once they are entered, so the question waits for the last.
	entered := a.last(is(trace.Enter))
	step, sofar := max(a.next, entered), 0
	for _, c := range a.timeline.Frame(step, a.view).Said.Counters {
		if c.Shade == stage.Grey {
			sofar = c.Value
		}
	}
	q := Question{Step: step, Reveal: a.Last(), Reason: sayGrey(a.events(func(trace.Event) bool { return true }))}
	switch left := a.Counts.Grey - sofar; {
	case left <= 0 || left > mostCounted:
	case sofar == 0:
		q.Prompt = "What will the grey count be when the search ends?"
	default:
		q.Prompt = "The grey count is " + words.Int(sofar) + " so far. What will it be when the search ends?"
	}
	switch {
	case a.Counts.Grey == 0 || a.Counts.Grey > mostCounted:
	case entered == a.First:
		q.Written = "What is the grey count when the search ends?"
	case a.World.Structure.Canonical && a.World.Points.Dim() == 2 && a.untouched():
		q.Written = "How many nodes turn grey in all trees together? Each associated tree is perfectly balanced, with the larger half on the left."
	}
	if q.Prompt != "" || q.Written != "" {
		a.count(q, a.Counts.Grey)
	}
}

// untouched reports whether the structure is as its build left it.
func (a *asker) untouched() bool {
	for _, e := range slices.Backward(a.timeline.Entries()[:a.index]) {
		if e.Kind == run.Build || e.Kind == run.Insert || e.Kind == run.Delete {
			return e.Kind == run.Build
		}
	}
	return false
}
