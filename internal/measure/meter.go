package measure

import (
	"fmt"
	"maps"

	"rangelab/geom"
	"rangelab/internal/lesson"
	"rangelab/internal/run"
	"rangelab/trees"
	"rangelab/trees/trace"
)

// A meter sums up what the operations of one step cost.
type meter struct {
	*run.World
	machine  *run.Machine
	read     map[Quantity]func() int
	costs    map[Quantity]Cost // where the sums go
	progress trees.Progress

	counts, second trace.Counts // of the operation under way, and of its follower
}

func newMeter(machine *run.Machine, w *run.World, step Quantity, costs map[Quantity]Cost, progress trees.Progress) *meter {
	m := &meter{World: w, machine: machine, costs: costs, progress: progress}
	c := &m.counts
	m.read = map[Quantity]func() int{Query: func() int { return c.Grey }, Update: c.Touched}
	if own := w.Structure.Workload.QueryCost; own != nil {
		m.read[Query] = func() int { return own(c) }
	}
	if w.Structure.OnDisk {
		parts, bytes := func() int { return len(c.Parts) }, func() int { return c.Bytes }
		m.read[QueryParts], m.read[UpdateParts], m.read[QueryBytes], m.read[UpdateBytes] = parts, parts, bytes, bytes
		m.read[answers] = func() int { return c.Found }
	}
	if w.Follower() != nil {
		m.read[CopyBytes] = func() int { return m.second.Bytes }
	}
	if shadowed(w.Tree) {
		m.read[CopySeeks] = func() int { return m.second.Seeks }
	}
	maps.DeleteFunc(m.read, func(q Quantity, _ func() int) bool { return q.step() != step })
	return m
}

// run traces so many operations.
func (m *meter) run(times int, do func(i int) error) error {
	m.Index.SetTracer(m.counts.Add)
	for i := range times {
		if i%16 == 0 && !m.progress(float64(i)/float64(times)) {
			return trees.ErrCancelled
		}
		m.counts = trace.Counts{}
		if err := do(i); err != nil {
			return err
		}
		for q, read := range m.read {
			sum, cost := m.costs[q], read()
			m.costs[q] = Cost{sum.Mean + float64(cost), max(sum.Most, cost)}
		}
	}
	for q := range m.read {
		m.costs[q] = Cost{m.costs[q].Mean / float64(times), m.costs[q].Most}
	}
	return nil
}

// follow has the machine carry out an update, so that the follower hears of it.
func (m *meter) follow(s lesson.Statement) (geom.ID, error) {
	op, err := do(m.machine, s)
	if err != nil {
		return 0, err
	}
	m.counts, m.second = op.Counts, op.Second
	return op.Point, nil
}

func (m *meter) insert(point []float64) (geom.ID, error) {
	if m.Follower() != nil {
		return m.follow(lesson.Insert{Coords: point})
	}
	return m.Index.(trees.Dynamic).Insert(point)
}

func (m *meter) delete(id geom.ID) (err error) {
	if m.Follower() != nil {
		_, err = m.follow(lesson.Delete{ID: id})
	} else if !m.Index.(trees.Dynamic).Delete(id) {
		err = fmt.Errorf("%s lost point %d", Label(m.Tree), id)
	}
	return err
}
