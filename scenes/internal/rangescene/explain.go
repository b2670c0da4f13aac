package rangescene

import "rangelab/internal/stage"

// explain is the script of a topic: the tree as it stands, and the point of it.
type explain struct{ subject }

func newExplain(s subject) stage.Script { return explain{s} }

func (explain) Len() int { return 1 }

func (s explain) Draw(c *stage.Canvas, _ int) stage.Narration {
	s.newShot(c, s.Op.Start, s.Op.Start).draw(c)
	if s.Op.Topic == "storage" {
		return stage.Narration{Caption: "Each point is stored in the main tree, and again in each associated tree above its leaf."}
	}
	return stage.Narration{Caption: "One tree narrows one coordinate, so its nodes carry trees on the next."}
}
