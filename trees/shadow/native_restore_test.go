package shadow_test

import (
	"testing"

	"rangelab/geom"
	"rangelab/trees/deferred"
	"rangelab/trees/hull"
	"rangelab/trees/logarithmic"
	"rangelab/trees/ordered"
	"rangelab/trees/trace"
	"rangelab/trees/unionfind"
)

func TestRestoringRefusesWhatNoStructureLeft(t *testing.T) {
	p, _ := geom.NewPoints(2, []float64{0, 0, 1, 1, 2, 4, 3, 9})
	type ids = []geom.ID
	buckets := func(f int, all ...ids) error {
		var leaves []ordered.Leaf[geom.Hull]
		for _, bucket := range all {
			leaves = append(leaves, ordered.Leaf[geom.Hull]{IDs: bucket})
		}
		_, err := hull.Restore(p, f, leaves, hull.Options{})
		return err
	}
	type digits = []logarithmic.Block
	sets := func(stored, ghosts digits) error {
		_, err := logarithmic.Restore(p, stored, ghosts, 0, logarithmic.Options{})
		return err
	}
	links := func(parents ...int) error { // of the nodes from 1 on
		var all []unionfind.Link
		for i, parent := range parents {
			all = append(all, unionfind.Link{Node: trace.Ref(i + 1), Parent: trace.Ref(parent)})
		}
		_, err := unionfind.FromLinks(2, all, unionfind.Options{})
		return err
	}
	list := func(sorted ...geom.ID) error {
		_, err := deferred.FromSorted(p, sorted, deferred.Options{})
		return err
	}
	pair := digits{{}, {IDs: ids{0, 1}}}
	for i, err := range []error{buckets(2, ids{0, 1}, ids{3}), sets(pair, digits{{IDs: ids{1}}}), links(3, 4, 0, 0), list(0, 2)} {
		if err != nil {
			t.Errorf("sound case %d: %v", i, err)
		}
	}
	for name, err := range map[string]error{
		"no bucket":              buckets(2),
		"an empty first bucket":  buckets(2, nil, ids{0, 1}),
		"buckets out of order":   buckets(1, ids{1}, ids{0}),
		"an unknown point":       buckets(1, ids{4}),
		"a set of three":         sets(digits{{}, {IDs: ids{0, 1, 2}}}, nil),
		"a ghost not stored":     sets(pair, digits{{IDs: ids{2}}}),
		"too many ghosts":        sets(pair, pair),
		"a lost element":         links(3),
		"two in one place":       links(3, 3, 0),
		"a cycle":                links(3, 4, 4, 3),
		"a parent out of bounds": links(3, 99, 0),
		"a list out of order":    list(2, 0),
		"a point twice":          list(1, 1),
	} {
		if err == nil {
			t.Errorf("%s is accepted", name)
		}
	}
}
