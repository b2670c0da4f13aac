package measure

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"rangelab/internal/words"
)

// words returns a chart's title, and the name of its upright axis. Not every
// structure counts grey nodes for a query.
func (r *Result) words(q Quantity) (title, unit string) {
	switch q {
	case Size:
		return "Size", "nodes"
	case Update:
		return "Work for an update", "nodes touched, mean"
	case Tradeoff, Largest:
		return "Largest part", "nodes in the largest part"
	case QueryParts:
		return "Parts for a query", "parts, mean"
	case UpdateParts:
		return "Parts for an update", "parts, mean"
	case QueryBytes:
		return "Bytes for a query", "bytes read, mean"
	case UpdateBytes:
		return "Bytes for an update", "bytes read and written, mean"
	case CopyBytes:
		return "Bytes to keep a copy current", "bytes for an update, mean"
	case CopySeeks:
		return "Disk accesses of a shadow", "accesses for an update, mean"
	case CopySize:
		return "Bytes to start a copy", "bytes"
	case Recovery:
		return "Recovery from a crash", "bytes moved"
	default:
	}
	var units []string
	for _, s := range r.Series {
		if u := cmp.Or(s.structure.Workload.QueryUnit, "grey nodes"); !slices.Contains(units, u) {
			units = append(units, u)
		}
	}
	unit = strings.Join(units, " or ")
	if len(units) != 1 {
		return "Cost of a query", unit + ", mean"
	}
	return words.Capital(unit) + " for a query", unit + ", mean"
}

// across returns the name of the other axis.
func (r *Result) across(q Quantity) string {
	if q == Tradeoff {
		return "parts for an update h, mean"
	}
	if r.Plan.Vary == Points && !slices.ContainsFunc(r.Series, func(s Series) bool { return !s.structure.IgnoresPoints }) {
		return "elements n"
	}
	return r.Plan.Vary.Name()
}

// method says enough of the plan for a chart to stand alone.
func (r *Result) method(shown []Quantity) []string {
	p, n := &r.Plan, "n"
	if p.Vary != Points {
		n = "n = " + words.Int(p.N)
	}
	s := fmt.Sprintf("Measured on %s points (%s, seed %d) with d = %s.", n, p.Shape, p.Seed, words.Count(p.Dims, "coordinate"))
	if needs(shown, Query) {
		s += " Queries: " + words.Int(p.Queries) + " at random"
		if r.ThreeSided {
			s += ", all open above"
		}
		s += "."
	}
	if needs(shown, Update) || p.aged() {
		s += " Updates: insertions and deletions by turns, "
		if p.Ascending {
			s += "in ascending order."
		} else {
			s += "at random."
		}
	}
	if holdsPoints := func(s Series) bool { return !s.structure.IgnoresPoints }; !slices.ContainsFunc(r.Series, holdsPoints) {
		s = fmt.Sprintf("Measured on %s elements (seed %d). Updates: unions at random. Size and finds are measured after them.", n, p.Seed)
	} else if slices.ContainsFunc(r.Series, func(s Series) bool { return !holdsPoints(s) }) {
		s += " In unionfind: finds, after unions."
	}
	bound := "the proved bound"
	if p.aged() {
		s, bound = s+" Size and queries are measured after the updates.", bound+" with the factors that depend on α"
	}
	if slices.ContainsFunc(shown, Quantity.OnDisk) {
		s += " Parts and bytes are counted at the disk."
	}
	if slices.ContainsFunc(shown, Quantity.OfCopies) {
		s += " Bytes are whole blocks at a shadow's disk, or the messages to one client."
	}
	if slices.Contains(shown, Recovery) {
		s += " The crash comes after the updates."
	}
	notes := []string{s}
	if slices.Contains(shown, Tradeoff) {
		notes = append(notes, "Floors: if no update passes through more than h parts, some part has that many nodes (Smid 1989, section 6.3 and Theorem 6.4.2).")
	}
	exact := func(q Quantity) bool { return q == QueryParts || q == UpdateParts }
	if slices.ContainsFunc(shown, exact) {
		notes = append(notes, "Dashed, for parts: the theorem's own number, without the o(1) that rebuilds add to an update. Only a bound in O( ) is scaled to fit.")
	}
	if slices.ContainsFunc(shown, func(q Quantity) bool { return !exact(q) && q != Tradeoff }) {
		notes = append(notes, "Dashed: "+bound+", times the least constant that keeps it on or above all its measured values.")
	}
	return notes
}
