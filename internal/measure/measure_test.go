package measure

import (
	"context"
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"rangelab/geom"
	"rangelab/internal/catalogue"
	"rangelab/internal/lesson"
	"rangelab/internal/run"
	"rangelab/internal/stage"
	"rangelab/internal/testkit"
	"rangelab/render"
	"rangelab/trees"
)

func small(t *testing.T, sources ...string) Plan {
	t.Helper()
	p := Default()
	p.N, p.Queries = 256, 50
	for _, source := range sources {
		tree, err := ParseTree(source)
		if err != nil {
			t.Fatal(err)
		}
		p.Trees = append(p.Trees, tree)
	}
	return p
}

func measured(t *testing.T, p Plan) *Result {
	t.Helper()
	r, err := Run(t.Context(), p, nil)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func means(s Series, q Quantity) (all []float64) {
	for _, sample := range s.Samples {
		all = append(all, sample.Costs[q].Mean)
	}
	return all
}

func TestCostsWorkedByHand(t *testing.T) {
	r := measured(t, small(t, "range", "scan"))
	// On 2^h points a range tree has (2h + 1) 2^h nodes.
	if got := means(r.Series[0], Size); !slices.Equal(got, []float64{9 * 16, 11 * 32, 13 * 64, 15 * 128, 17 * 256}) {
		t.Errorf("the range tree's sizes are %v", got)
	}
	if got := means(r.Series[1], Query); !slices.Equal(got, []float64{16, 32, 64, 128, 256}) {
		t.Errorf("a scan's grey nodes are %v", got)
	}
}

func TestEveryStructureLiesUnderItsBoundAndTouchesIt(t *testing.T) {
	for _, scene := range catalogue.All.Scenes {
		s := measured(t, small(t, scene.Name)).Series[0]
		for _, q := range Quantities() {
			if q == Update && !s.dynamic {
				continue
			}
			closest := 0.0
			for i, bound := range s.fitted(q) {
				closest = max(closest, s.Samples[i].Costs[q].Mean/bound)
			}
			if touches := math.Abs(closest-1) < 1e-9; !touches {
				t.Errorf("%s, %s: the measured values reach %v of the bound", scene.Name, q, closest)
			}
		}
	}
}

func TestSlackTradesSizeForQueries(t *testing.T) {
	p := small(t, "range", "scan")
	p.Vary, p.Values = Slack, []string{"4", "1", "2", "1"}
	r := measured(t, p)
	size, grey := means(r.Series[0], Size), means(r.Series[0], Query)
	if slices.Reverse(size); len(size) != 3 || size[0] == size[2] || !slices.IsSorted(size) || !slices.IsSorted(grey) {
		t.Errorf("sizes, reversed, %v; grey nodes %v", size, grey)
	}
	if got := means(r.Series[1], Size); !slices.Equal(got, []float64{256, 256, 256}) {
		t.Errorf("a structure with no slack has the sizes %v", got)
	}
}

func TestBalanceTradesUpdatesForQueries(t *testing.T) {
	p := small(t, "range")
	p.Vary, p.Values, p.Ascending = Balance, []string{"0.05", "1/3"}, true
	p.N = 1024
	s := measured(t, p).Series[0]
	if grey, work := means(s, Query), means(s, Update); grey[0] <= grey[1] || work[0] >= work[1] {
		t.Errorf("from loose balance to strict, grey nodes are %v and updates %v", grey, work)
	}
}

func TestAStaticThreeSidedStructure(t *testing.T) {
	static := stage.Scene{Structure: catalogue.All.Scenes[0].Structure}
	static.Name, static.ThreeSided, static.Dims = "static", true, [2]int{2, 2}
	static.Options = []string{"bucket"}
	static.Build = func(p *geom.Points, o lesson.Options, s run.Setting) (run.Index, error) {
		index, err := catalogue.All.Scenes[0].Build(p, o, s)
		return threeSided{index, t}, err
	}
	defer func(before []*stage.Scene) { catalogue.All.Scenes = before }(catalogue.All.Scenes)
	catalogue.All.Scenes = append(slices.Clip(catalogue.All.Scenes), &static)

	p := small(t, "static", "range")
	r := measured(t, p)
	if got := Label(r.Series[0].Tree); got != "static bucket=1" {
		t.Errorf("%s was measured, and not the textbook's", got)
	}
	if r.Series[0].has(Update) || len(r.Notices) != 1 || !slices.Equal(means(r.Series[0], Query), means(r.Series[1], Query)) {
		t.Errorf("got %+v", r)
	}
	if words := testkit.Words(r.Picture(render.Themes()[0], Quantities()...)); !strings.Contains(words, "static: no updates") || !strings.Contains(words, "open above") {
		t.Errorf("the chart says:\n%s", words)
	}
	p.Dims = 3
	if _, err := Run(t.Context(), p, nil); err == nil {
		t.Error("it was measured in three coordinates")
	}
}

type threeSided struct {
	run.Index
	t *testing.T
}

func (s threeSided) Report(dst []geom.ID, b geom.Box) []geom.ID {
	if !math.IsInf(b.Max[1], 1) {
		s.t.Errorf("%v is closed above", b)
	}
	return s.Index.Report(dst, b)
}

func TestProgressRisesAndCancels(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	last := 0.0
	_, err := Run(ctx, small(t, "range", "scan"), func(done float64) {
		if done < last-1e-9 {
			t.Errorf("progress fell from %v to %v", last, done)
		}
		if last = done; done > 0.4 {
			cancel()
		}
	})
	if !errors.Is(err, trees.ErrCancelled) || last > 0.45 {
		t.Errorf("got %v at %v", err, last)
	}
}

func TestExponentsAreFound(t *testing.T) {
	for formula, want := range map[string]string{
		"O(n)": "O(n)", "O((2^m log n / m)^(d−1) log n)": "O((2|m| log n / m)|d−1| log n)", "O(n^2)": "O(n|2|)",
		"log^max(d−1, 1) n": "log|max(d−1, 1)| n", "n log^((3)) n": "n log|(3)| n",
	} {
		if got := strings.Join(pieces(formula), "|"); got != want {
			t.Errorf("%s is cut into %s", formula, got)
		}
	}
}

func TestChartsAreLegible(t *testing.T) {
	many := small(t, strings.Split("range,scan,range slack=2,range slack=3,range slack=log eps=1 alpha=0.1 search=walk,range slack=loglog,range slack=30,range alpha=1/3", ",")...)
	one, slack, balance := small(t, "scan"), small(t, "range", "scan"), small(t, "range")
	one.N, slack.Vary, slack.Values, balance.Vary = 2, Slack, []string{"1", "2", "64"}, Balance
	for _, p := range []Plan{many, one, slack, balance} {
		r := measured(t, p)
		for _, shown := range [][]Quantity{Quantities(), {Query}} {
			if err := testkit.Legible(r.Picture(render.Themes()[0], shown...)); err != nil {
				t.Errorf("%v by %s: %v", p.Trees, p.Vary, err)
			}
		}
	}
}

func TestAChartNamesWhatItsStructuresCount(t *testing.T) {
	for want, names := range map[string][]string{
		"Grey nodes for a query": {"kd"}, "Comparisons for a query": {"deferred"}, "grey nodes or comparisons, mean": {"kd", "deferred"}, "elements n": {"unionfind"},
	} {
		if words := testkit.Words(measured(t, small(t, names...)).Picture(render.Themes()[0], Query)); !strings.Contains(words, want) {
			t.Errorf("the chart of %v does not say %q", names, want)
		}
	}
}
