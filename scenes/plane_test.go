package scenes_test

import (
	"slices"
	"testing"

	"rangelab/geom"
)

func TestThePlaneShowsJustThePointsHeld(t *testing.T) {
	for _, tree := range []string{"range", "kd", "pst", "rt", "scan"} {
		tl := timeline(t, "point 1 1\npoint 2 5\npoint 3 2\npoint 9 9\ntree "+tree+
			"\ndelete id=1\ninsert 5 5\ndelete id=0\npoint 7 3\ntree "+tree+"\ndelete id=4\nstats")
		for i, e := range tl.Entries() {
			var drawn []geom.ID
			for _, s := range tl.Frame(e.Last(), usual).Picture.Shapes {
				if s.Key.Name == "point" {
					drawn = append(drawn, geom.ID(s.Key.ID))
				}
			}
			e.World.Rewind()
			held := e.World.Held()
			if slices.Sort(held); !slices.Equal(drawn, held) {
				t.Errorf("%s, after %q: the plane shows %v, and %v are held", tree, e.Summary(), drawn, held)
			}
			if i == 0 || !e.Kind.Asked() {
				continue
			}
			absent := e.World.Absent(e.Start)
			held = e.World.Index.Report(absent, geom.Everything(2))
			if slices.Sort(held); !slices.Equal(held, e.World.Points.IDs()) {
				t.Errorf("%s, before %q: the absent and the held are together %v", tree, e.Summary(), held)
			}
		}
	}
}
