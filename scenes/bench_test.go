package scenes_test

import (
	"fmt"
	"testing"
	"time"

	"rangelab/internal/catalogue"
	"rangelab/internal/stage"
)

// BenchmarkFrame compares preparing a frame on 10⁶ points with one on 10³, as
// the mean over the steps of a query. The target is 2.
func BenchmarkFrame(b *testing.B) {
	for _, scene := range catalogue.All.Scenes {
		if scene.Name != "range" && scene.Name != "layered" && scene.Name != "kd" {
			continue
		}
		b.Run(scene.Name, func(b *testing.B) {
			var timelines [2]stage.Timeline
			for i, n := range []int{1000, 1_000_000} {
				timelines[i] = timeline(b, fmt.Sprintf("random %d\ntree %s\nquery 22:71 30:64", n, scene.Name))
				timelines[i].Frame(timelines[i].Len()-1, usual) // the cloud of points is made once for each view
			}
			const samples = 100
			var spent [2]time.Duration
			for b.Loop() {
				for i, tl := range timelines {
					query, start := tl.Entries()[1], time.Now()
					for k := range samples {
						tl.Frame(query.First+(query.Last()-query.First)*k/(samples-1), usual)
					}
					spent[i] += time.Since(start)
				}
			}
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(spent[0].Seconds()*1000/float64(b.N*samples), "ms/thousand")
			b.ReportMetric(spent[1].Seconds()*1000/float64(b.N*samples), "ms/million")
			b.ReportMetric(float64(spent[1])/float64(spent[0]), "million/thousand")
		})
	}
}
