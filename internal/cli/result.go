package cli

import (
	"fmt"
	"slices"
	"strings"

	"rangelab/geom"
	"rangelab/internal/run"
	"rangelab/internal/words"
	"rangelab/trees/trace"
)

// A result is an operation as JSON. A field that applies is there even when it
// is 0 or empty, and one that does not is nil.
type result struct {
	Op          run.Kind        `json:"op"`
	Line        int             `json:"line"`
	N           int             `json:"n"`
	ID          *geom.ID        `json:"id,omitzero"`
	IDs         []geom.ID       `json:"ids,omitzero"`
	Count       *int            `json:"count,omitzero"`
	Grey        *int            `json:"grey,omitzero"`
	Black       *int            `json:"black,omitzero"`
	Canonical   []int           `json:"canonical,omitzero"`
	Rebuilt     []trace.Rebuild `json:"rebuilt,omitzero"`
	Rotations   *int            `json:"rotations,omitzero"`
	Comparisons *int            `json:"comparisons,omitzero"`
	Found       *bool           `json:"found,omitzero"`
	Set         *int            `json:"set,omitzero"`
	Nodes       *int            `json:"nodes,omitzero"`
	Height      *int            `json:"height,omitzero"`
	Client      *int            `json:"client,omitzero"`
	LargestPart *int            `json:"largest_part,omitzero"`
	Parts       *int            `json:"parts,omitzero"`
	Seeks       *int            `json:"seeks,omitzero"`
	Bytes       *int            `json:"bytes,omitzero"`
	Rival       *result         `json:"rival,omitzero"`
}

func newResult(op *run.Op) result {
	r, c := result{Op: op.Kind, Line: op.Line.Number, N: op.N}, &op.Counts
	switch op.Kind {
	case run.Query, run.Count:
		r.IDs, r.Count, r.Grey, r.Black = op.IDs, &op.Count, &c.Grey, &c.Black
		if op.World.Structure.Canonical {
			r.Canonical = append([]int{}, c.Canonical...)
		}
	case run.Nearest:
		r.IDs, r.Count, r.Grey = op.IDs, &op.Count, &c.Grey
	case run.Insert, run.Delete:
		r.ID, r.Grey, r.Rebuilt = &op.Point, &c.Grey, append([]trace.Rebuild{}, c.Rebuilt...)
		if op.World.Rotates() {
			r.Rotations = &c.Rotations
		}
	case run.Member:
		r.Found, r.Grey = new(op.Count > 0), &c.Grey
	case run.Hull:
		r.IDs, r.Count = op.IDs, &op.Count
	case run.Union, run.Find:
		r.Set, r.Grey = &op.Set, &c.Grey
	case run.Stats:
		r.Nodes, r.Height = &op.Stats.Nodes, &op.Stats.Height
	default:
	}
	if op.World.Structure.Compares && op.Kind != run.Stats {
		r.Comparisons = &c.Comparisons
	}
	if op.World.Structure.OnDisk && op.Kind == run.Stats {
		r.LargestPart = &op.LargestPart
	} else if op.World.Structure.OnDisk && op.Kind != run.Crash {
		r.Parts, r.Seeks, r.Bytes = new(len(c.Parts)), &c.Seeks, &c.Bytes
	}
	if r.Client = op.Client; followed(op) {
		if r.Bytes = &op.Second.Bytes; op.World.Request.Method.Kind == run.Shadow {
			r.Seeks = &op.Second.Seeks
		}
	}
	if op.Rival != nil {
		r.Rival = new(newResult(op.Rival))
	}
	return r
}

// followed reports whether an operation was work for a shadow or for clients.
func followed(op *run.Op) bool {
	return op.World.Follower() != nil && slices.Contains([]run.Kind{run.Insert, run.Delete, run.Union, run.Crash}, op.Kind)
}

// outcome says in words what an operation did.
func outcome(op *run.Op) string {
	switch second := &op.Second; {
	case !followed(op):
		return ownOutcome(op)
	case op.World.Request.Method.Kind == run.Shadow:
		return fmt.Sprintf("%s; shadow: %s, %s", ownOutcome(op), words.Count(second.Seeks, "seek"), words.Count(second.Bytes, "byte"))
	default:
		return fmt.Sprintf("%s; %s to each client", ownOutcome(op), words.Count(second.Bytes, "byte"))
	}
}

func ownOutcome(op *run.Op) string {
	s, c := op.World.Structure, &op.Counts
	switch {
	case s.OnDisk && op.Kind == run.Stats:
		return fmt.Sprintf("%s; %s in the largest part", effect(op), words.Count(op.LargestPart, "node"))
	case op.Kind == run.Stats || op.Kind == run.Crash || !op.Kind.Asked():
	case s.OnDisk:
		return fmt.Sprintf("%s; %s, %s, %s", effect(op), words.Count(len(c.Parts), "part"), words.Count(c.Seeks, "seek"), words.Count(c.Bytes, "byte"))
	case s.Compares:
		return effect(op) + "; " + words.Count(c.Comparisons, "comparison")
	}
	return effect(op)
}

func effect(op *run.Op) string {
	switch op.Kind {
	case run.Member:
		return fmt.Sprintf("%s; grey %d", [...]string{"absent", "found"}[op.Count], op.Counts.Grey)
	case run.Hull:
		return fmt.Sprintf("%s, ids %s", words.Count(op.Count, "corner"), numbers(op.IDs))
	case run.Find:
		return fmt.Sprintf("set %d; grey %d", op.Set, op.Counts.Grey)
	case run.Union:
		return fmt.Sprintf("set %d; grey %d; %s", op.Set, op.Counts.Grey, words.Count(op.Counts.Built+op.Counts.Mended, "change"))
	case run.Crash:
		return "recovered " + op.World.Holding(op.N)
	case run.Build:
		return "built again on " + words.Count(op.N, "point")
	case run.Nearest:
		return fmt.Sprintf("id %s; grey %d", numbers(op.IDs), op.Counts.Grey)
	case run.Query:
		return fmt.Sprintf("%s, ids %s; %s", words.Count(op.Count, "point"), numbers(op.IDs), searchCosts(op))
	case run.Count:
		return fmt.Sprintf("%s; %s", words.Count(op.Count, "point"), searchCosts(op))
	case run.Insert, run.Delete:
		parts := []string{fmt.Sprintf("id %d, now %s; grey %d", op.Point, words.Count(op.N, "point"), op.Counts.Grey)}
		for _, r := range op.Counts.Rebuilt {
			if op.World.Structure.Carries {
				parts = append(parts, "built a structure on "+words.Count(r.Points, "point"))
				continue
			}
			tree := "the main tree"
			if r.Dim > 0 {
				tree = "a tree by " + op.World.Axis(r.Dim)
			}
			parts = append(parts, fmt.Sprintf("rebuilt %s at depth %d of %s", words.Count(r.Points, "point"), r.Depth, tree))
		}
		if op.World.Rotates() {
			parts = append(parts, words.Count(op.Counts.Rotations, "rotation"))
		}
		return strings.Join(parts, "; ")
	default:
		return fmt.Sprintf("%s, %s, height %d", op.World.Holding(op.N), words.Count(op.Stats.Nodes, "node"), op.Stats.Height)
	}
}

func searchCosts(op *run.Op) string {
	costs := fmt.Sprintf("grey %d, black %d", op.Counts.Grey, op.Counts.Black)
	if op.World.Structure.Canonical {
		costs += ", canonical " + numbers(op.Counts.Canonical)
	}
	return costs
}

func numbers[T ~int | ~int32](list []T) string {
	if len(list) == 0 {
		return "none"
	}
	return strings.Trim(fmt.Sprint(list), "[]")
}
