package heaptree

import (
	"rangelab/geom"
	"rangelab/trees/internal/leaftree"
)

// A Store is the state of a structure that is made of priority search trees.
type Store = leaftree.Store

// NewStore is [leaftree.NewStore], with nodes that can hold points.
func NewStore(p *geom.Points, nodes float64, memory int64, advice string) (Store, error) {
	return leaftree.NewStore(leaftree.NewNoted(), p, nodes, memory, advice)
}
