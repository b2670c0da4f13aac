package rangetree_test

import (
	"slices"
	"strings"
	"testing"

	"rangelab/geom"
	"rangelab/trees/rangetree"
)

func TestNewSortedChecksItsLists(t *testing.T) {
	all, _ := geom.NewPoints(2, []float64{3, 1, 1, 2, 2, 3, 0, 0})
	p, _ := all.Select([]geom.ID{0, 1, 2})
	for want, byX := range map[string][]geom.ID{"has 2 points": {1, 2}, "has id 3": {3, 1, 2}, "has id 9": {1, 2, 9}, "out of order": {1, 1, 0}} {
		if _, err := rangetree.NewSorted(p, [][]geom.ID{byX}, rangetree.Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%v gives %v, want an error with %q", byX, err, want)
		}
	}
	byY := []geom.ID{0, 1, 2}
	tree, err := rangetree.NewSorted(p, [][]geom.ID{nil, byY}, rangetree.Options{})
	if err != nil || tree.Check() != nil || !slices.IsSorted(byY) || !slices.Equal(tree.Points().IDs(), p.IDs()) {
		t.Errorf("a right list gives %v, and is then %v", err, byY)
	}
}
