package vector_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"rangelab/render"
	"rangelab/render/internal/vector"
)

func scattered(n int) render.Shape {
	random, cloud := rand.New(rand.NewPCG(1, 2)), &render.Cloud{}
	for range n {
		cloud.Points = append(cloud.Points, render.Pt(1000*random.Float64(), 500*random.Float64()))
	}
	return render.Dots(cloud, 1.2, render.Color{A: 255})
}

func TestFewDotsKeepTheirPlaces(t *testing.T) {
	s := scattered(2 * vector.MostRuns)
	s.Rect = render.XYWH(0, 0, 400, 500)
	var got []render.Point
	for _, run := range vector.Runs(&s) {
		got = append(got, run.From)
	}
	if want := slices.DeleteFunc(slices.Clone(s.Cloud.Points), func(p render.Point) bool { return p.X > 400 }); !slices.Equal(got, want) {
		t.Errorf("got %d dots, want the %d in the rectangle", len(got), len(want))
	}
}

func TestManyDotsBecomeFewRunsNearThem(t *testing.T) {
	for _, n := range []int{vector.MostRuns + 1, 60_000, 200_000} {
		s := scattered(n)
		runs := vector.Runs(&s)
		if len(runs) > vector.MostRuns {
			t.Errorf("%d dots gave %d runs", n, len(runs))
		}
		for _, p := range s.Cloud.Points[:200] {
			if !slices.ContainsFunc(runs, func(r vector.Run) bool {
				return render.XYWH(r.From.X, r.From.Y, r.Length, 0).Inset(-2.5, -2.5).Contains(p)
			}) {
				t.Errorf("of %d dots, the one at %v is lost", n, p)
			}
		}
	}
}
