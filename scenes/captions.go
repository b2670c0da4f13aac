package scenes

import (
	"cmp"
	"fmt"

	"rangelab/internal/run"
	"rangelab/internal/stage"
)

// Captions returns all that is said at a step: its own caption and, if it ends an
// idea, the idea's. In a comparison each has the words of both structures.
func (t *timeline) Captions(step int, v stage.View) (caption, summary string) {
	v.ByIdeas = false
	f, e := t.Frame(step, v), t.entries[t.EntryAt(step)]
	caption, summary = f.Said.Caption, cmp.Or(f.Said.Summary, f.Said.Caption)
	if e.Rival != nil && e.Kind != run.Note && e.Kind != run.Compare {
		area, script := f.Layout.Stage, e.Sides[1].Script
		area.CutLeft(area.W / 2)
		c := &stage.Canvas{Picture: newPicture(v), View: &v, Area: area, Home: t.home, Cache: &t.cache}
		rival := script.Draw(c, min(step-e.First, script.Len()-1))
		both := func(left, right string) string {
			return fmt.Sprintf("%s: %s %s: %s", catalogue.SceneOf(e.World.Tree).Title, left, catalogue.SceneOf(e.Rival.World.Tree).Title, right)
		}
		caption, summary = both(caption, rival.Caption), both(summary, cmp.Or(rival.Summary, rival.Caption))
	}
	if _, last := e.Idea(e.IdeaAt(step)); step != last {
		return caption, ""
	}
	return caption, summary
}
