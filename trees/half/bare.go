package half

import (
	"rangelab/trees"
	"rangelab/trees/internal/leaftree"
)

func init() {
	leaftree.OpenHalf = func(t trees.Dynamic) leaftree.Order { return t.(*Tree).line.Order(0) }
}
