package typeset

// A cache keeps the values used since it last spent its budget, and those of
// the time before. So it holds about twice the budget at most.
type cache[K comparable, V any] struct {
	budget, spent int // in bytes, roughly
	now, before   map[K]priced[V]
}

type priced[V any] struct {
	value V
	cost  int
}

func (c *cache[K, V]) get(key K, create func() (value V, cost int)) V {
	p, known := c.now[key]
	if known {
		return p.value
	}
	if p, known = c.before[key]; !known {
		p.value, p.cost = create()
	}
	if c.now == nil || c.spent+p.cost > c.budget {
		c.before, c.now, c.spent = c.now, map[K]priced[V]{}, 0
	}
	c.now[key], c.spent = p, c.spent+p.cost
	return p.value
}
