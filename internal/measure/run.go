package measure

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"rangelab/geom"
	"rangelab/internal/catalogue"
	"rangelab/internal/lesson"
	"rangelab/internal/run"
	"rangelab/internal/words"
	"rangelab/trees"
)

// Run carries out a plan. It tells progress, which may be nil, what share is
// done, and returns trees.ErrCancelled soon after ctx ends. A structure that
// would pass the memory limit is left out with a notice, unless all would.
func Run(ctx context.Context, p Plan, progress func(done float64)) (*Result, error) {
	// Structures that are all for the line are measured there, unless the plan says otherwise.
	if p.Dims == Default().Dims && len(p.Trees) > 0 && !slices.ContainsFunc(p.Trees, func(t lesson.Tree) bool { return catalogue.All.SceneOf(t).Takes(p.Dims) }) {
		p.Dims = catalogue.All.SceneOf(p.Trees[0]).Dims[0]
	}
	series, err := p.series()
	if err != nil {
		return nil, err
	}
	settings, err := p.settings()
	if err != nil {
		return nil, err
	}
	r := &Result{Plan: p, Series: series}
	r.ThreeSided = slices.ContainsFunc(series, func(s Series) bool { return s.structure.ThreeSided })
	work := runner{Result: r, ctx: ctx, progress: progress}
	for _, at := range settings {
		for _, s := range series {
			work.total += s.weight(at.n)
		}
	}
	for i := range series {
		if err := work.fill(&series[i], settings); err != nil {
			return nil, err
		}
	}
	if !slices.ContainsFunc(series, func(s Series) bool { return len(s.Samples) > 0 }) {
		return nil, work.leftOut
	}
	return r, nil
}

// weight is roughly in proportion to the time that a sample takes.
func (s *Series) weight(points int) float64 {
	n := float64(points)
	if s.structure.OnDisk || s.method != nil {
		return n * max(n, 1024) / 2
	}
	return n * math.Pow(math.Log2(n), 2)
}

// A runner is a plan under way.
type runner struct {
	*Result
	ctx      context.Context
	progress func(float64)
	leftOut  error // why a sample was

	total, done, current float64 // weights: of all samples, the finished ones, the present one
}

// phase returns the progress of the part of the present sample between two shares.
func (r *runner) phase(from, to float64) trees.Progress {
	return func(done float64) bool {
		if r.progress != nil {
			r.progress(min((r.done+r.current*(from+done*(to-from)))/r.total, 1))
		}
		return r.ctx.Err() == nil
	}
}

func (r *runner) fill(s *Series, settings []setting) error {
	if slices.Contains(r.Plan.Quantities, Update) && !s.dynamic {
		r.Notices = append(r.Notices, Label(s.Tree)+" is static, so it has no updates to measure")
	}
	noticed := false
	for _, at := range settings {
		r.done, r.current = r.done+r.current, s.weight(at.n)
		tree := s.Tree
		if s.follows {
			tree.Options = tree.Options.With(r.Plan.Vary.Option(), at.value)
		} else if r.Plan.Vary != Points && len(s.Samples) > 0 {
			s.Samples = append(s.Samples, Sample{at.x, s.Samples[0].At, s.Samples[0].Costs})
			continue
		}
		if own := s.structure.Alpha; own != nil {
			if _, err := own(tree.Options); err != nil {
				if r.leftOut = err; len(r.Plan.Values) > 0 { // the usual series has the values of the others too
					r.Notices = append(r.Notices, "left out a value: "+err.Error())
				}
				continue
			}
		}
		sample, err := r.sample(tree, at)
		switch _, large := errors.AsType[*trees.SizeError](err); {
		case err == nil:
			s.Samples = append(s.Samples, sample)
		case !large:
			return err
		case !noticed:
			r.leftOut, noticed = fmt.Errorf("%s on %s: %w", Label(tree), words.Count(at.n, "point"), err), true
			r.Notices = append(r.Notices, "left out "+r.leftOut.Error())
		}
	}
	return nil
}

func (r *runner) sample(tree lesson.Tree, at setting) (Sample, error) {
	p := &r.Plan
	if !r.phase(0, 0)(0) {
		return Sample{}, trees.ErrCancelled
	}
	machine, built, err := p.build(tree, at.n, r.phase(0, buildShare))
	if err != nil {
		return Sample{}, err
	}
	w := built.World
	alpha, _ := tree.Options.Alpha() // the build has checked it
	if own := w.Structure.Alpha; own != nil {
		alpha, _ = own(tree.Options)
	}
	s := Sample{at.x, run.Parameters{N: float64(at.n), D: float64(p.Dims), M: 1, Alpha: cmp.Or(alpha, 0.25), Options: tree.Options, Tree: tree.Name}, map[Quantity]Cost{}}
	if slack, ok := w.Index.(interface{ Slack() int }); ok {
		s.At.M = float64(slack.Slack())
	}
	s.At.Queries = float64(p.Queries)
	steps := []Quantity{Size, Query, Update}
	if w.Follower() != nil {
		s.Costs[CopySize] = Cost{float64(built.Second.Bytes), built.Second.Bytes}
	}
	if p.aged() || w.Structure.IgnoresPoints { // then the structure is what its updates make it
		steps = []Quantity{Update, Size, Query}
	}
	_, dynamic := w.Index.(trees.Dynamic)
	done, shift, own := buildShare, 0.0, w.Structure.Workload
	parted, onDisk := w.Index.(run.Partitioned)
	for _, q := range steps {
		m, wanted := newMeter(machine, &w, q, s.Costs, r.phase(done, done+shares[q])), needs(p.Quantities, q)
		switch done += shares[q]; {
		case q == Size:
			nodes := w.Index.Stats().Nodes
			if s.Costs[q] = (Cost{float64(nodes), nodes}); onDisk {
				nodes = parted.Layout().Largest()
				s.Costs[Largest] = Cost{float64(nodes), nodes}
			}
		case q == Query && wanted && own.Query != nil:
			err = r.repeat(m, p.Queries, own.Query)
		case q == Update && w.Follower() != nil && w.Structure.IgnoresPoints:
			err = r.unions(m)
		case q == Update && w.Follower() == nil && own.Update != nil && (wanted || w.Structure.IgnoresPoints):
			err = r.repeat(m, 2*updatePairs(at.n), own.Update)
		case q == Query && wanted:
			err = r.queries(m, shift)
		case q == Update && dynamic && (wanted || p.aged()):
			if err = r.updates(m); p.Ascending {
				shift = slide(updatePairs(at.n), at.n)
			}
		}
		if onDisk { // Report and Delete cannot return the disk's error
			err = cmp.Or(parted.Err(), err)
		}
		if err != nil {
			return Sample{}, err
		}
	}
	s.At.Answers = s.Costs[answers].Mean
	if shadowed(tree) && slices.Contains(p.Quantities, Recovery) {
		crash, err := do(machine, lesson.Crash{})
		if err != nil {
			return Sample{}, err
		}
		s.Costs[Recovery] = Cost{float64(crash.Second.Bytes), crash.Second.Bytes}
	}
	return s, nil
}

// The shares of a sample's time, roughly.
const buildShare = 0.15

var shares = map[Quantity]float64{Query: 0.1, Update: 0.75}

// repeat meters an operation of a structure's own workload.
func (r *runner) repeat(m *meter, times int, do func(run.Index, *rand.Rand)) error {
	random := rand.New(rand.NewPCG(r.Plan.Seed, 3))
	return m.run(times, func(int) error { do(m.Index, random); return nil })
}

// queries reports random boxes, which are the same for every sample, but for a
// shift to the right that follows the points.
func (r *runner) queries(m *meter, shift float64) error {
	random, box := rand.New(rand.NewPCG(r.Plan.Seed, 1)), geom.Everything(r.Plan.Dims)
	var ids []geom.ID
	return m.run(r.Plan.Queries, func(int) error {
		for dim := range box.Dim() {
			a, b := 100*random.Float64(), 100*random.Float64()
			box.Min[dim], box.Max[dim] = min(a, b), max(a, b)
		}
		box.Min[0], box.Max[0] = box.Min[0]+shift, box.Max[0]+shift
		if r.ThreeSided {
			box.Max[box.Dim()-1] = math.Inf(1)
		}
		ids = m.Index.Report(ids[:0], box)
		return nil
	})
}

// updatePairs returns the insertions, and as many deletions, for n points. There
// are n updates, since it takes that many to pay for a rebuild near the root,
// and enough on few points to keep the mean steady.
func updatePairs(n int) int { return max(n, 1024) / 2 }

// slide returns how far n points, spread from 0 to 100, have moved to the right
// after so many pairs of ascending updates.
func slide(pairs, n int) float64 { return 100 * float64(pairs) / float64(n) }

// updates inserts and deletes by turns, so that n stays as it is.
func (r *runner) updates(m *meter) error {
	p, n := &r.Plan, m.Index.Len()
	pairs := updatePairs(n)
	// With the same seed, the points after the first n fall in the same clusters.
	fresh, err := geom.Random(n+pairs, p.Dims, p.Shape, p.Seed)
	if err != nil {
		return err
	}
	random, held := rand.New(rand.NewPCG(p.Seed, 2)), m.Points.Sorted(0)
	return m.run(2*pairs, func(i int) error {
		if i%2 == 0 {
			point := slices.Clone(fresh.At(geom.ID(n + i/2)))
			if p.Ascending {
				point[0] = 100 + slide(i/2+1, n)
			}
			id, err := m.insert(point)
			held = append(held, id)
			return err
		}
		if !p.Ascending {
			victim := random.IntN(len(held))
			held[0], held[victim] = held[victim], held[0]
		}
		id := held[0]
		held = held[1:]
		return m.delete(id)
	})
}

// unions joins random elements of a structure that has a follower.
func (r *runner) unions(m *meter) error {
	random, n := rand.New(rand.NewPCG(r.Plan.Seed, 3)), m.Index.Len()
	return m.run(n, func(int) error {
		_, err := m.follow(lesson.Union{random.IntN(n), random.IntN(n)})
		return err
	})
}
