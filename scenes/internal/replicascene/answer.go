package replicascene

import (
	"errors"
	"fmt"
	"io"
	"math"
	"unsafe"

	"rangelab/geom"
	"rangelab/internal/lesson"
	"rangelab/internal/run"
	"rangelab/internal/stage"
	"rangelab/internal/words"
	"rangelab/render"
	"rangelab/trees"
	"rangelab/trees/hull"
	"rangelab/trees/replica"
	"rangelab/trees/trace"
)

const (
	answerDo = firstLine + iota
	answerSend
	answerCheck
	answerReplace
)

// corners is their number for the points that are measured by default. On a circle it is n.
var corners = run.Bound{Formula: "h, or log n if uniform", At: func(p run.Parameters) float64 { return math.Log2(p.N) }}

var answer = &protocol{
	Method: run.Method{
		Name: "answer", Title: "Send the answer", On: []string{"hull"},
		Summary: "only the hull's corners travel, and a client keeps nothing else",
		Bounds:  run.Bounds{Size: corners, Update: corners},
	},
	start: func(w *run.World, _ lesson.Options, _ run.Setting, line io.Writer) (centre, error) {
		c, err := replica.NewAnswerCentre(line, w.Index.(*hull.Tree))
		return answerCentre{c}, err
	},
	code: func(_ *scene, l *stage.Listing) {
		l.Add(stage.Heading, "Centre: update")
		l.Add(answerDo, "do the update")
		l.Add(answerSend, "send the hull that the root holds")
		l.Add(stage.Heading, "Client: receive")
		l.Add(answerCheck, "check the checksum and the sequence")
		l.Add(answerReplace, "replace the old hull by the new one")
	},
	copies: func(s *scene) string {
		return fmt.Sprintf("keeps the %s and nothing else: no tree, and none of the other points.", s.looks[0].(answerLook).count())
	},
	update: answerSteps,
	question: func(s *scene) stage.Question {
		return stage.Question{Prompt: "The clients get only the answer. How many points will the message have?", Right: len(s.looks[0].(answerLook))}
	},
}

func answerSteps(s *scene) []protocolStep {
	was, now := s.before[0].(answerLook), s.looks[0].(answerLook)
	gained := len(now.without(was))
	replaced := fmt.Sprintf("%s throws its hull away and keeps the new one, which gains %s and loses %s. It merges nothing.",
		s.each(), words.CountOrNo(gained, "corner"), words.CountOrNo(len(was)-len(now)+gained, "corner"))
	if gained == 0 && len(was) == len(now) {
		replaced = s.each() + " replaces its hull by the very same one, since the point is no corner. It never learns of that point."
	}
	counters := []stage.Counter{{Name: "clients", Value: s.clients}, {Name: "corners", Value: len(now)}}
	return []protocolStep{
		{line: answerSend, at: sent, counters: counters, caption: fmt.Sprintf(
			"The centre sends the answer at its root: %s, in %s. Its tree, and the points inside, stay at home.", now.count(), s.size())},
		{line: answerCheck, at: arrived, counters: counters, caption: s.sayChecks()},
		{line: answerReplace, at: applied, counters: counters, caption: replaced},
	}
}

type answerCentre struct{ *replica.AnswerCentre }

func (c answerCentre) follow(*run.World, *run.Op) error { return c.Send() }

func (answerCentre) join(r io.Reader, _ run.Setting) (client, error) {
	c, err := replica.NewAnswerClient(r)
	return &answerClient{AnswerClient: c}, err
}

// An answerClient is also the Index that a question is put to. It has no point in any box.
type answerClient struct {
	*replica.AnswerClient
	shown int // corners that its looks keep
}

func (c *answerClient) ask(question lesson.Statement) (run.Index, error) {
	if _, ok := question.(lesson.Hull); !ok {
		return nil, errors.New(`a client of answer has only the hull; ask it "hull"`)
	}
	return c, nil
}

func (c *answerClient) Hull(dst []geom.ID) []geom.ID {
	return append(dst, answerLook(c.Corners()).ids()...)
}

func (c *answerClient) Bytes() int64 {
	return int64(c.Len()+c.shown) * int64(unsafe.Sizeof(replica.Corner{}))
}

func (c *answerClient) Len() int                                 { return len(c.Corners()) }
func (c *answerClient) Stats() trees.Stats                       { return trees.Stats{Nodes: c.Len()} }
func (*answerClient) Report(dst []geom.ID, _ geom.Box) []geom.ID { return dst }
func (*answerClient) Count(geom.Box) int                         { return 0 }
func (*answerClient) SetTracer(trace.Tracer)                     {}

func (c *answerClient) look() look {
	c.shown += c.Len()
	return answerLook(c.Corners())
}

type answerLook []replica.Corner

func (l answerLook) count() string   { return words.Count(len(l), "corner") }
func (l answerLook) summary() string { return "only the hull · " + l.count() }

func (l answerLook) ids() []geom.ID {
	ids := make([]geom.ID, len(l))
	for i, corner := range l {
		ids[i] = corner.ID
	}
	return ids
}

// without returns the corners that another hull lacks.
func (l answerLook) without(other answerLook) (rest answerLook) {
	has := make(map[geom.ID]bool, len(other))
	for _, corner := range other {
		has[corner.ID] = true
	}
	for _, corner := range l {
		if !has[corner.ID] {
			rest = append(rest, corner)
		}
	}
	return rest
}

func drawHull(c *stage.Canvas, p *stage.Plane, corners []geom.ID, hue render.Color) {
	p.DrawConvex(c, "hull", 0, corners, c.Theme.Tint(hue, 0.16), render.Line(hue, 2))
}

// Corners are drawn one by one, and listed, up to this many.
const mostCorners = 200

func (l answerLook) draw(s *scene, c *stage.Canvas, r render.Rect, b *protocolStep) {
	if b.at == onSheet {
		table := stage.Table{Title: "Corners, counter-clockwise", Empty: "None."}
		for _, corner := range l[:min(len(l), mostCorners)] {
			at := s.Tuple(corner.At[:])
			table.Rows = append(table.Rows, stage.Row{Text: at, Detail: fmt.Sprint("id ", corner.ID), Brief: at, Hue: clientHue(c.Theme)})
		}
		if len(l) > mostCorners {
			table.Title = fmt.Sprintf("Of the first %d", mostCorners)
		}
		c.DrawTable(table, r)
		return
	}
	m := s.newMap(c, r)
	if drawHull(c, m.Plane, l.ids(), clientHue(c.Theme)); len(l) > mostCorners {
		return
	}
	for _, corner := range l {
		m.dot(c, corner.ID, corner.At[:], 2.6)
	}
	if b.at == applied && s.before != nil {
		for _, corner := range l.without(s.before[0].(answerLook)) {
			m.ring(c, corner.ID, corner.At[:])
		}
	}
}

func (l answerLook) drawPlane(c *stage.Canvas, p *stage.Plane) {
	drawHull(c, p, l.ids(), clientHue(c.Theme))
	p.DrawFound(c, l.ids())
}
