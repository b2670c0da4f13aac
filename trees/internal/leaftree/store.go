package leaftree

import (
	"cmp"
	"fmt"

	"rangelab/geom"
	"rangelab/trees"
	"rangelab/trees/trace"
)

// A Store is the state of a dynamic structure whose trees are in one forest.
type Store struct {
	Forest *Forest
	Points geom.Points // deleted ones too: the main tree says which are held
	Tracer trace.Tracer

	history History[geom.Points]
	memory  int64
	advice  string
}

// NewStore returns a store for p around an empty forest, if so many nodes fit in
// the memory. Zero memory is the default. The advice is for one that does not.
func NewStore(f *Forest, p *geom.Points, nodes float64, memory int64, advice string) (Store, error) {
	if memory < 0 {
		return Store{}, fmt.Errorf("the memory limit must be above 0, not %d", memory)
	}
	memory = cmp.Or(memory, trees.DefaultMemory)
	if err := CheckSize(nodes, float64(f.nodeBytes()), memory, advice); err != nil {
		return Store{}, err
	}
	return Store{Forest: f, Points: *p.Clone(), memory: memory, advice: advice}, nil
}

// Root returns the root of the main tree.
func (s *Store) Root() Ref { return s.Forest.Tree(Nil) }

// Order returns the order of the trees on one coordinate.
func (s *Store) Order(dim int) Order {
	return Order{Forest: s.Forest, Points: &s.Points, Dim: dim}
}

// Point returns the coordinates of a point that has arrived, or nil.
func (s *Store) Point(id geom.ID) []float64 {
	if id < 0 || id >= s.Points.NextID() {
		return nil
	}
	return s.Points.At(id)
}

// Admit starts the insertion of a point, if it is valid and there is room.
func (s *Store) Admit(point []float64) (geom.ID, error) {
	if err := CheckSize(float64(s.Forest.Len()+2), float64(s.Forest.nodeBytes()), s.memory, s.advice); err != nil {
		return 0, err
	}
	id, err := s.Points.Add(point)
	if err == nil {
		s.history.Branch(s.Forest)
	}
	return id, err
}

// Dismiss starts the deletion of a point, if the main tree has it.
func (s *Store) Dismiss(id geom.ID) bool {
	if !s.Order(0).Has(s.Root(), id) {
		return false
	}
	s.history.Branch(s.Forest)
	return true
}

// Stats returns the structure's size.
func (s *Store) Stats() trees.Stats {
	return trees.Stats{Nodes: s.Forest.Len(), Height: s.Forest.Height(s.Root())}
}

// Bytes implements [trees.Sizer].
func (s *Store) Bytes() int64 { return s.Forest.Bytes() + s.history.Bytes() }

// Mark implements [trees.Rewinder].
func (s *Store) Mark() trees.Version { return s.history.Mark(s.Forest, s.Points) }

// Seek implements [trees.Rewinder].
func (s *Store) Seek(v trees.Version) bool { return s.history.Seek(s.Forest, &s.Points, v) }
