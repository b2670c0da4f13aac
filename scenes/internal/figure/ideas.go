package figure

import (
	"maps"
	"slices"
)

// Summaries has what sums up each idea, by its last step. A nil function leaves
// that to the step's own caption. Each is called with the step described.
type Summaries map[int]func() string

// Ideas returns the last step of each idea, ascending.
func (s Summaries) Ideas() []int { return slices.Sorted(maps.Keys(s)) }

// Summary returns the caption of the idea that a step ends, or "".
func (s Summaries) Summary(step int, caption string) string {
	switch say, ends := s[step]; {
	case !ends:
		return ""
	case say != nil:
		return say()
	}
	return caption
}
