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
	"rangelab/internal/lesson"
	"rangelab/internal/run"
	"rangelab/internal/scenes"
	"rangelab/internal/text"
	"rangelab/trees"
	"rangelab/trees/trace"
)

// Run carries out a plan. It tells progress, which may be nil, what share is
// done, and returns trees.ErrCancelled soon after ctx ends. A structure that
// would pass the memory limit is left out with a notice, unless all would.
func Run(ctx context.Context, p Plan, progress func(done float64)) (*Result, error) {
	// Structures that are all for the line are measured there, unless the plan says otherwise.
	if p.Dims == Default().Dims && len(p.Trees) > 0 && !slices.ContainsFunc(p.Trees, func(t lesson.Tree) bool { return scenes.SceneOf(t).Takes(p.Dims) }) {
		p.Dims = scenes.SceneOf(p.Trees[0]).Dims[0]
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
		work.total += weight(at.n) * float64(len(series))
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
func weight(n int) float64 { return float64(n) * math.Pow(math.Log2(float64(n)), 2) }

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
		r.done, r.current = r.done+r.current, weight(at.n)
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
			r.leftOut, noticed = fmt.Errorf("%s on %s: %w", Label(tree), text.Count(at.n, "point"), err), true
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
	w, err := p.build(tree, at.n, r.phase(0, buildShare))
	if err != nil {
		return Sample{}, err
	}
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
	if p.aged() || w.Structure.Pointless { // then the structure is what its updates make it
		steps = []Quantity{Update, Size, Query}
	}
	_, dynamic := w.Index.(trees.Dynamic)
	done, shift, own := buildShare, 0.0, w.Structure.Workload
	for _, q := range steps {
		progress, wanted := r.phase(done, done+shares[q]), slices.Contains(p.Quantities, q)
		switch done += shares[q]; {
		case q == Size && wanted:
			nodes := w.Index.Stats().Nodes
			s.Costs[q] = Cost{float64(nodes), nodes}
		case q == Query && wanted && own.Query != nil:
			cost := own.QueryCost
			if cost == nil {
				cost = greyCost
			}
			s.Costs[q], err = r.repeat(w.Index, p.Queries, progress, cost, own.Query)
		case q == Update && own.Update != nil && (wanted || w.Structure.Pointless):
			s.Costs[q], err = r.repeat(w.Index, 2*updatePairs(at.n), progress, (*trace.Counts).Touched, own.Update)
		case q == Query && wanted:
			s.Costs[q], err = r.queries(w.Index, shift, progress)
		case q == Update && dynamic && (wanted || p.aged()):
			s.Costs[q], err = r.updates(&w, progress)
			if p.Ascending {
				shift = slide(updatePairs(at.n), at.n)
			}
		}
		if err != nil {
			return Sample{}, err
		}
	}
	return s, nil
}

// The shares of a sample's time, roughly.
const buildShare = 0.15

var shares = map[Quantity]float64{Query: 0.1, Update: 0.75}

// meter traces so many operations, and sums up what cost reads from the counts of each.
func meter(index run.Index, times int, progress trees.Progress, cost func(*trace.Counts) int, do func(i int) error) (Cost, error) {
	var counts trace.Counts
	index.SetTracer(counts.Add)
	sum, most := 0, 0
	for i := range times {
		if i%16 == 0 && !progress(float64(i)/float64(times)) {
			return Cost{}, trees.ErrCancelled
		}
		counts = trace.Counts{}
		if err := do(i); err != nil {
			return Cost{}, err
		}
		sum, most = sum+cost(&counts), max(most, cost(&counts))
	}
	return Cost{float64(sum) / float64(times), most}, nil
}

func greyCost(c *trace.Counts) int { return c.Grey }

// repeat meters an operation of a structure's own workload.
func (r *runner) repeat(index run.Index, times int, progress trees.Progress, cost func(*trace.Counts) int, do func(run.Index, *rand.Rand)) (Cost, error) {
	random := rand.New(rand.NewPCG(r.Plan.Seed, 3))
	return meter(index, times, progress, cost, func(int) error { do(index, random); return nil })
}

// queries reports random boxes, which are the same for every sample, but for a
// shift to the right that follows the points.
func (r *runner) queries(index run.Index, shift float64, progress trees.Progress) (Cost, error) {
	random, box := rand.New(rand.NewPCG(r.Plan.Seed, 1)), geom.Everything(r.Plan.Dims)
	var ids []geom.ID
	return meter(index, r.Plan.Queries, progress, greyCost, func(int) error {
		for dim := range box.Dim() {
			a, b := 100*random.Float64(), 100*random.Float64()
			box.Min[dim], box.Max[dim] = min(a, b), max(a, b)
		}
		box.Min[0], box.Max[0] = box.Min[0]+shift, box.Max[0]+shift
		if r.ThreeSided {
			box.Max[box.Dim()-1] = math.Inf(1)
		}
		ids = index.Report(ids[:0], box)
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
func (r *runner) updates(w *run.World, progress trees.Progress) (Cost, error) {
	p, index := &r.Plan, w.Index.(trees.Dynamic)
	n := index.Len()
	pairs := updatePairs(n)
	// With the same seed, the points after the first n fall in the same clusters.
	fresh, err := geom.Random(n+pairs, p.Dims, p.Shape, p.Seed)
	if err != nil {
		return Cost{}, err
	}
	random, held := rand.New(rand.NewPCG(p.Seed, 2)), w.Points.Sorted(0)
	return meter(w.Index, 2*pairs, progress, (*trace.Counts).Touched, func(i int) error {
		if i%2 == 0 {
			point := slices.Clone(fresh.At(geom.ID(n + i/2)))
			if p.Ascending {
				point[0] = 100 + slide(i/2+1, n)
			}
			id, err := index.Insert(point)
			held = append(held, id)
			return err
		}
		if !p.Ascending {
			victim := random.IntN(len(held))
			held[0], held[victim] = held[victim], held[0]
		}
		if !index.Delete(held[0]) {
			return fmt.Errorf("%s lost point %d", Label(w.Tree), held[0])
		}
		held = held[1:]
		return nil
	})
}
