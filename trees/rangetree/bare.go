package rangetree

import (
	"rangelab/trees"
	"rangelab/trees/internal/leaftree"
)

func init() { leaftree.OpenRange = func(t trees.Dynamic) leaftree.Order { return t.(*Tree).order(0) } }
