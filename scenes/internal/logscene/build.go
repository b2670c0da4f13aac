package logscene

import (
	"fmt"
	"slices"
	"strings"

	"rangelab/internal/stage"
	"rangelab/internal/words"
)

// sum returns the sizes of a row's structures as a sum, with the middle of a long one left out.
func (r row) sum() string {
	var terms []string
	for _, b := range slices.Backward(r) {
		if b.IDs != nil {
			terms = append(terms, words.Int(len(b.IDs)))
		}
	}
	if len(terms) > 7 {
		terms = slices.Replace(terms, 3, len(terms)-2, "…")
	}
	return strings.Join(terms, " + ")
}

func sizeCounters(points, made, nodes int) []stage.Counter {
	return []stage.Counter{{Name: "points", Value: points}, {Name: "structures", Value: made}, {Name: "nodes", Value: nodes}}
}

func (s subject) build() stage.Script {
	sc, n, all := s.newScript(), s.Op.N, s.rowsAt(s.World.Version())[stored]
	sh := stepState{version: s.World.Version(), current: nowhere}
	if n == 0 {
		sc.add(sh, writeBinary, "There are no points, so every digit is 0 and there is nothing to build.", sizeCounters(0, 0, 0))
		return sc
	}
	sc.add(sh, writeBinary, fmt.Sprintf("In binary, %s is %s. Each 1 gets a static %s of its own, on as many points as that digit is worth: %s.",
		words.Int(n), binary(n), s.noun, all.sum()), sizeCounters(n, 0, 0))
	nodes := 0
	for i, e := range s.Op.Events {
		sh.current, nodes = placeOf(e.Event), nodes+e.Nodes
		sh.rows[stored] = all.from(sh.current.digit)
		rest := "Every point is now in exactly one structure."
		if left := n - sh.rows[stored].points(); left > 0 {
			rest = fmt.Sprintf("That leaves %s for the lower digits.", stage.Points(left))
		}
		sc.add(sh, buildDigit, fmt.Sprintf("The digit worth %s is 1, so a %s is built on %s, with %s. %s",
			words.Int(e.Size), s.noun, stage.Points(e.Size), words.Count(e.Nodes, "node"), rest), sizeCounters(n, i+1, nodes))
	}
	return sc
}

// restore builds the sets that a shadow has kept, in the order of the events.
func (s subject) restore() stage.Script {
	if s.Op.N == 0 {
		return s.build()
	}
	sc, all := s.newScript(), s.rowsAt(s.World.Version())
	sh, nodes := stepState{version: s.World.Version()}, 0
	for i, e := range s.Op.Events {
		sh.current, nodes = placeOf(e.Event), nodes+e.Nodes
		sh.rows[sh.current.row] = all[sh.current.row].from(sh.current.digit)
		what, rest := stage.Points(e.Size), "It is the set that this digit had before the crash."
		if e.Ghost {
			what = words.Count(e.Size, "ghost")
		}
		if i == len(s.Op.Events)-1 {
			rest = "That was the last set, so every digit is as it was before the crash."
		}
		sc.add(sh, buildDigit, fmt.Sprintf("A %s is built on the set of %s, with %s. %s", s.noun, what, words.Count(e.Nodes, "node"), rest), sizeCounters(s.Op.N, i+1, nodes))
	}
	return sc
}

func (s subject) stats() stage.Script {
	sc, sh := s.newScript(), stepState{version: s.World.Version(), rows: s.rowsAt(s.World.Version()), current: nowhere}
	var nodes [2]int
	for i, r := range sh.rows {
		for digit, b := range r {
			if b.IDs != nil {
				nodes[i] += b.Stats.Nodes
				sh.notes = append(sh.notes, note{place{i, digit}, words.Int(b.Stats.Nodes), stage.Agree(b.Stats.Nodes, " node", " nodes")})
			}
		}
	}
	kept, gone := sh.rows[stored], sh.rows[ghosts]
	counters := sizeCounters(s.Op.N, kept.structures()+gone.structures(), s.Op.Stats.Nodes)
	switch {
	case s.Op.N == 0:
		sc.add(sh, sumStored, "No points are held, so there are no structures and no nodes.", counters)
	case len(gone) == 0:
		sc.add(sh, sumStored, fmt.Sprintf("In all, %s in %s for %s. No point is in two of them, so the method needs no more space than one %s on all the points.",
			words.Count(nodes[stored], "node"), structures(kept.structures()), stage.Points(s.Op.N), s.noun), counters)
	default:
		sc.add(sh, sumGhosts, fmt.Sprintf("In all, %s for %s held: %s for the %s stored, and %s for %s. Ghosts never outnumber the points held, so they cost only a constant factor.",
			words.Count(s.Op.Stats.Nodes, "node"), stage.Points(s.Op.N), words.Int(nodes[stored]), words.Int(kept.points()), words.Int(nodes[ghosts]), words.Count(gone.points(), "ghost")), counters)
	}
	return sc
}
