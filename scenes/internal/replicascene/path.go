package replicascene

import (
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"rangelab/geom"
	"rangelab/internal/lesson"
	"rangelab/internal/run"
	"rangelab/internal/stage"
	"rangelab/internal/words"
	"rangelab/render"
	"rangelab/trees"
	"rangelab/trees/replica"
	"rangelab/trees/trace"
	"rangelab/trees/weight"
)

const (
	pathDo = firstLine + iota
	pathSend
	pathFollow
	pathLeaf
	pathRotate
	pathDone
)

var path = &protocol{
	Method: run.Method{
		Name: "path", Title: "Send the path", On: []string{"weight"},
		Summary: "the point and a bit string of turns and rotations; clients keep no weights and compare no keys",
		Bounds: run.Bounds{Size: linear, Update: run.Bound{Formula: "log n bits + one point", At: func(p run.Parameters) float64 {
			return replica.FrameBytes + 10 + math.Log2(p.N)/4 // about 2 bits a level
		}}},
	},
	start: func(w *run.World, _ lesson.Options, _ run.Setting, line io.Writer) (centre, error) {
		c, err := replica.NewPathCentre(line, w.Index.(*weight.Tree))
		return pathCentre{c}, err
	},
	code: func(_ *scene, l *stage.Listing) {
		l.Add(stage.Heading, "Centre: update")
		l.Add(pathDo, "do the update")
		l.Add(pathSend, "send p, its turns and its rotations")
		l.Add(stage.Heading, "Client: receive")
		l.Add(pathFollow, "follow the turns, comparing no keys")
		l.Add(pathLeaf, "add or remove p's leaf there")
		l.Add(pathRotate, "going up, rotate where the bits say")
		l.Add(pathDone, "done")
	},
	copies: func(s *scene) string {
		return fmt.Sprintf("lays out a tree of the very same shape, %s in all. It keeps the keys, but no weights.", words.Count(max(2*s.Op.N-1, 0), "node"))
	},
	update: pathSteps,
	search: func(s *scene) []protocolStep {
		l := s.asked.(*pathLook)
		return s.searchSteps(l.client.viewAt(l.version))
	},
	question: func(s *scene) stage.Question {
		return stage.Question{
			Prompt: "The path goes to the clients: 2 bits for each node above the point's leaf, and 2 more where it rotated. How many bits are they?",
			Right:  s.bits(),
		}
	},
}

func (s *scene) bits() int {
	n, _ := strconv.Atoi(s.field("bits").Value) // the encoder wrote it
	return n
}

func pathSteps(s *scene) []protocolStep {
	l, groups := s.looks[0].(*pathLook), strings.Fields(s.field("path").Value)
	var counts trace.Counts
	var protocolSteps []protocolStep
	add := func(line stage.Line, at place, phase int, lit, caption string) {
		protocolSteps = append(protocolSteps, protocolStep{line: line, at: at, phase: phase, lit: []string{lit}, caption: caption,
			counters: []stage.Counter{{Name: "bits", Value: s.bits()}, {Name: "grey", Value: counts.Grey, Shade: stage.Grey}, {Name: "rotations", Value: counts.Rotations}}})
	}
	sending := fmt.Sprintf("The centre sends the point and %s for the %s above its leaf: at each, 0 for no rotation, or 1 and which one; then 0 for left or 1 for right.",
		words.Count(s.bits(), "bit"), words.Count(len(groups), "node"))
	if len(groups) == 0 {
		sending = "The point's leaf is the whole tree, so there is no path: the centre sends the point and an empty bit string."
	}
	add(pathSend, sent, 0, "path", sending)
	var turns []string
	name := stage.Name(s.World, s.Op.Point)
	for i, e := range l.events {
		counts.Add(e.Event)
		key := func() string { return s.Num(0, s.Points.Coord(l.client.viewAt(e.Version).Node(e.Node).Key, 0)) }
		switch e.Kind {
		case trace.Turn:
			turns = append(turns, stage.SideName(e.Side))
		case trace.Reach:
			way := "takes no turn"
			if len(turns) > 6 {
				way = "takes " + words.Count(len(turns), "turn")
			} else if len(turns) > 0 {
				way = "goes " + strings.Join(turns, ", ")
			}
			add(pathFollow, applied, i+1, "path", fmt.Sprintf("%s %s, as the bits say, and comes to the leaf %s. It compares no keys on the way.", s.each(), way, key()))
		case trace.Attach:
			where := fmt.Sprintf("The last bit puts the new leaf %s on the %s of that leaf, under a new node.", name, stage.SideName(e.Side))
			if len(groups) == 0 {
				where = fmt.Sprintf("The leaf %s becomes the whole tree.", name)
			}
			add(pathLeaf, applied, i+1, "point", where)
		case trace.Detach:
			add(pathLeaf, applied, i+1, "id", fmt.Sprintf("The leaf %s goes%s.", name, stage.Agree(min(len(groups), 1), ", and its sibling takes its parent's place", "")))
		case trace.Rotate:
			depth, kind := e.Depth, "a single rotation, so"
			if e.Goal == trace.Both {
				if kind = "a double rotation. In its second half"; halves(l.events[:i])%2 == 0 {
					depth, kind = depth-1, "a double rotation. In its first half"
				}
			}
			add(pathRotate, applied, i+1, "path", fmt.Sprintf("The bits %s at depth %d call for %s node %s moves up. The client has no weights to tell it why.", groups[depth][:3], depth, kind, key()))
		case trace.Balanced:
			add(pathDone, applied, 0, "", fmt.Sprintf("%s has the centre's shape again, after %s and no comparison. The path took %s of the message's %d bytes.",
				s.each(), words.CountOrNo(counts.Rotations, "rotation"), words.Int(s.pathBytes()), len(s.message.Bytes)))
		default:
		}
	}
	return protocolSteps
}

// pathBytes counts the bit string with its length.
func (s *scene) pathBytes() int { return s.field("checksum").From - s.field("bits").From }

// halves counts the events that are half of a double rotation.
func halves(events []run.Event) (n int) {
	for _, e := range events {
		if e.Kind == trace.Rotate && e.Goal == trace.Both {
			n++
		}
	}
	return n
}

type pathCentre struct{ *replica.PathCentre }

func (c pathCentre) follow(_ *run.World, op *run.Op) error {
	for _, e := range op.Events {
		c.Trace(e.Event)
	}
	return c.Err()
}

func (pathCentre) join(r io.Reader, _ run.Setting) (client, error) {
	c, err := replica.NewPathClient(r)
	return &pathClient{PathClient: c, scale: scale{View: c}}, err
}

type pathClient struct {
	*replica.PathClient
	place  bookmark
	scale  scale
	events []run.Event // of the last message, if pictures are wanted
}

func (c *pathClient) Receive(r io.Reader) error {
	c.place.resume()
	if c.events = nil; c.place.Rewinder != nil {
		c.SetTracer(func(e trace.Event) { c.events = append(c.events, run.Event{Event: e, Version: c.place.mark()}) })
		defer c.SetTracer(nil)
	}
	defer c.place.mark()
	return c.PathClient.Receive(r)
}

func (c *pathClient) ask(question lesson.Statement) (run.Index, error) {
	switch c.place.resume(); question.(type) {
	case lesson.Member, lesson.Query:
		return c.PathClient, nil
	}
	return nil, errors.New("a client of path answers member, query and count")
}

func (c *pathClient) look() look {
	c.place.start(c.PathClient)
	return &pathLook{c, c.place.present, c.events}
}

func (c *pathClient) viewAt(v trees.Version) trees.View {
	c.Seek(v)
	return c.scale.at(v)
}

type pathLook struct {
	client  *pathClient
	version trees.Version
	events  []run.Event
}

func (*pathLook) summary() string { return "keys, but no weights" }

func (l *pathLook) draw(s *scene, c *stage.Canvas, r render.Rect, b *protocolStep) {
	version, ringed := l.version, []geom.ID(nil)
	var events []run.Event
	switch {
	case b.at == onSheet:
		events = s.Op.Events[:b.phase]
	case b.phase > 0:
		last := l.events[b.phase-1]
		if version, events = last.Version, l.events[:b.phase]; last.Kind == trace.Detach || slices.ContainsFunc(events, func(e run.Event) bool { return e.Kind == trace.Rotate }) {
			events = []run.Event{last} // the path is no longer as it was
		}
		fallthrough
	case b.at == applied:
		ringed = s.updated()
	}
	s.drawTree(c, r, l.client.viewAt(version), events, ringed)
}
