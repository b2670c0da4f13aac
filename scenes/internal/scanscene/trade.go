package scanscene

import (
	"fmt"
	"strings"

	"rangelab/internal/stage"
	"rangelab/internal/words"
)

// census returns that of the points held, or nil with the reason why there is none.
func (s subject) census() (c *census, reason string) {
	if s.Op.N == 0 {
		return nil, "With no points there are no subsets to compare."
	}
	if s.Op.N <= censusPoints {
		s.World.Rewind()
		if c = newCensus(s.Points, s.World.Held()); c != nil {
			return c, ""
		}
		return nil, fmt.Sprintf("%s in %d coordinates have too many subsets to list one by one. Try fewer points.", stage.Points(s.Op.N), s.Dims)
	}
	return nil, fmt.Sprintf("%s have too many subsets to list one by one. Try %d points or fewer.", stage.Points(s.Op.N), censusPoints)
}

func subsets(n int) string { return words.Count(n, "subset") }

// stats shows the list's size, and then what each family would store.
func (s subject) stats() stage.Script {
	list, counters := stepState{version: s.Op.Start, current: none}, s.sizeCounters()
	all := steps{s.still(list, countEntries, fmt.Sprintf("The list has %s for %s. No structure is smaller, and none searches more.",
		words.Count(s.Op.Stats.Nodes, "entry"), stage.Points(s.Op.N)), counters...)}
	if !s.subsets {
		return all
	}
	c, reason := s.census()
	if c == nil {
		return append(all, s.still(list, singletons, reason, counters...))
	}
	tree := fmt.Sprintf("A balanced tree has one subset for each node: the points under it. That is 2n − 1 = %s.", subsets(len(c.stored[byTree])))
	if s.Dims > 1 {
		tree = fmt.Sprintf("A range tree has the points under each node as a subset. Its %s hold %s.",
			words.Count(c.tree.Stats().Nodes, "node"), words.Count(len(c.stored[byTree]), "different subset"))
	}
	for family, caption := range [families]string{
		fmt.Sprintf("The least that can be stored is each point by itself: %s. Any answer can be put together from them.", subsets(s.Op.N)),
		tree,
		fmt.Sprintf("The other extreme is to store every possible answer. Trying all %s on these points finds %s, besides the empty one.",
			s.shapes(), words.Count(len(c.stored[byRanges]), "different range")),
	} {
		all = append(all, s.tell(gallery{subject: s, census: c, upTo: family, active: family}.draw, singletons+stage.Line(family), caption, counters))
	}
	return append(all, s.dimension(c, counters)...)
}

// shapes returns what the queries are called.
func (s subject) shapes() string {
	if s.Dims == 1 {
		return "intervals"
	}
	return "boxes"
}

// dimension shows why the VC-dimension is at most 2d, and the bound that follows.
func (s subject) dimension(c *census, counters []stage.Counter) (all steps) {
	k := 2 * s.Dims
	chart := boundChart{subject: s, census: c}
	if s.Op.N > k {
		chart.inner, chart.rest = c.unshattered()
		caption := fmt.Sprintf("Why so few? Of any %d points, at most %d are needed to fix the sides of their box. No box holds those without the ringed one: the VC-dimension is at most %[2]d.", k+1, k)
		if s.Dims == 1 {
			caption = "Why so few? Of any 3 points, no interval holds the outer two without the ringed one between them. So the VC-dimension is at most 2."
		}
		all = append(all, s.tell(chart.draw, shatter, caption, counters))
	}
	var terms []string
	for _, term := range binomials(s.Op.N, k) {
		terms, chart.bound = append(terms, words.Int(int(term))), chart.bound+int(term)
	}
	if len(terms) > 5 {
		terms = append(terms[:2], "…", terms[len(terms)-1])
	}
	ranges := len(c.stored[byRanges]) + 1
	verdict := "These points have " + words.Int(ranges)
	if ranges == chart.bound {
		verdict = "These points have exactly that many"
	}
	chart.inner, chart.rest = 0, 0
	return append(all, s.tell(chart.draw, sumBound, fmt.Sprintf("VC-dimension %d allows one range for each subset of at most %[1]d points: %s = %s. %s, the empty one included.",
		k, strings.Join(terms, " + "), words.Int(chart.bound), verdict), counters))
}

// assemblies shows how each family would put a query's answer together.
func (s subject) assemblies() (all steps) {
	counters := searchCounters(s.Op.Counts)
	c, reason := s.census()
	if c == nil {
		return steps{s.searchStep(s.Op.Counts, none, singletons, reason)}
	}
	used := c.used(s.Op.Box)
	g := gallery{subject: s, census: c, used: &used, upTo: byRanges}
	if s.Op.Count == 0 {
		return steps{s.tell(g.draw, singletons, "The answer is empty, so it takes no subset of any family.", counters)}
	}
	var sizes []string
	for _, part := range used[byTree] {
		sizes = append(sizes, words.Int(part.size()))
	}
	parts := ""
	if len(sizes) > 1 && len(sizes) <= 8 {
		parts = ", with " + strings.Join(sizes, " + ") + " points"
	}
	captions := [families]string{
		fmt.Sprintf("From singletons this answer takes %s of the %d stored, one for each point. Even a count has to go through them all.", subsets(s.Op.Count), s.Op.N),
		fmt.Sprintf("From the tree it takes %s of the %s stored%s. A count only adds up their sizes.", subsets(len(sizes)), words.Int(len(c.stored[byTree])), parts),
		fmt.Sprintf("With every range stored it takes 1 subset, whatever the query. The price is %s in store.", subsets(len(c.stored[byRanges]))),
	}
	for _, family := range []int{bySingletons, byRanges, byTree} { // the two extremes, then the balance
		g.active = family
		all = append(all, s.tell(g.draw, singletons+stage.Line(family), captions[family], counters))
	}
	return all
}
