package replicascene

import (
	"cmp"
	"fmt"
	"io"
	"slices"

	"rangelab/geom"
	"rangelab/internal/lesson"
	"rangelab/internal/run"
	"rangelab/internal/stage"
	"rangelab/internal/words"
	"rangelab/trees"
	"rangelab/trees/replica"
)

const (
	replayDo = firstLine + iota
	replaySend
	replayCheck
	replayRedo
)

var replay = &protocol{
	Method: run.Method{
		Name: "replay", Title: "Replay the update",
		Summary: "the update itself travels, and each client does all the work again",
		On: []string{
			"range", "kd", "pst", "rt", "scan", "weight", "half", "logarithmic", "hull", "unionfind", "deferred",
			"modified", "kfold", "reduced", "gh", "divided", "paged",
		},
		Bounds: run.Bounds{Size: linear, Update: run.Bound{Formula: "1", At: func(run.Parameters) float64 { return 1 }}},
	},
	start: startReplay,
	code: func(_ *scene, l *stage.Listing) {
		l.Add(stage.Heading, "Centre: update")
		l.Add(replayDo, "do the update")
		l.Add(replaySend, "send the update itself")
		l.Add(stage.Heading, "Client: receive")
		l.Add(replayCheck, "check the checksum and the sequence")
		l.Add(replayRedo, "do the whole update again")
	},
	copies: func(s *scene) string {
		return fmt.Sprintf("builds a whole structure of its own on the %s, with all that updates need.", s.World.Holding(s.Op.N))
	},
	update: replaySteps,
	asOwn:  func(s *scene) *run.Op { return s.asked.(*replayLook).asOwn(s.Op) },
	question: func(s *scene) stage.Question {
		return stage.Question{
			Prompt:  fmt.Sprintf("The update is done, and the clients replay it. What goes to them, besides a frame of %d bytes?", replica.FrameBytes),
			Choices: []string{"the update alone", "the nodes that changed", "the whole structure"},
		}
	},
}

var linear = run.Bound{Formula: "n", At: func(p run.Parameters) float64 { return p.N }}

// sayChecks is the caption of a message's arrival.
func (s *scene) sayChecks() string {
	return fmt.Sprintf("%s finds that the checksum is right, and that message %s is the one it was waiting for.", s.each(), words.Int(s.message.Sequence))
}

func replaySteps(s *scene) []protocolStep {
	what := map[run.Kind]string{run.Insert: "the point's " + stage.Agree(s.Dims, "coordinate", "coordinates"), run.Delete: "the point's id", run.Union: "the two elements"}[s.Op.Kind]
	work := s.looks[0].(*replayLook).work
	redo := fmt.Sprintf("%s does the whole update again, and touches %s; the centre touched %s.", s.each(), words.Count(work, "node"), words.Int(s.Op.Counts.Touched()))
	if s.clients > 1 {
		if redo += " Little was sent, but no work was saved."; s.World.Structure.Restless {
			redo = fmt.Sprintf("Each client does the whole update again, in a tree that its own questions have shaped. Client 0 touches %s; the centre touched %s.",
				words.Count(work, "node"), words.Int(s.Op.Counts.Touched()))
		}
	}
	return []protocolStep{
		{line: replaySend, at: sent, lit: []string{"update", "point", "id", "a", "b"},
			caption: fmt.Sprintf("The centre sends the update as it came: its kind and %s. That is %s, and nothing of the structure goes along.", what, s.size())},
		{line: replayCheck, at: arrived, caption: s.sayChecks()},
		{line: replayRedo, at: applied, caption: redo, counters: []stage.Counter{{Name: "clients", Value: s.clients}, {Name: "touched", Value: work}}},
	}
}

// A replayCentre has one of the library's two centres.
type replayCentre struct {
	points    *replica.ReplayCentre
	sets      *replica.SetsCentre
	structure *run.Structure
	options   lesson.Options // the structure's own
}

func startReplay(w *run.World, _ lesson.Options, _ run.Setting, line io.Writer) (_ centre, err error) {
	c := &replayCentre{structure: w.Structure}
	c.options = slices.Clone(w.Tree.Options)
	for _, o := range w.Tree.Options {
		if !slices.Contains(w.Structure.Options, o.Key) {
			c.options = c.options.With(o.Key, "")
		}
	}
	if sets, ok := w.Index.(run.Partition); ok {
		c.sets, err = replica.NewSetsCentre(line, sets)
		return c, err
	}
	held, err := w.HeldPoints()
	if err == nil {
		c.points, err = replica.NewReplayCentre(line, held)
	}
	return c, err
}

func (c *replayCentre) Last() replica.Message {
	if c.sets != nil {
		return c.sets.Last()
	}
	return c.points.Last()
}

func (c *replayCentre) follow(w *run.World, op *run.Op) error {
	switch op.Kind {
	case run.Insert:
		return c.points.Inserted(w.Points.At(op.Point))
	case run.Delete:
		return c.points.Deleted(op.Point)
	default:
		return c.sets.Joined(op.Elements[0], op.Elements[1])
	}
}

func (c *replayCentre) join(r io.Reader, s run.Setting) (client, error) {
	own := &replayClient{structure: c.structure}
	build := func(p *geom.Points) (err error) {
		own.index, err = c.structure.Build(p, c.options, s)
		return err
	}
	if c.sets != nil {
		sets, err := replica.NewSetsClient(r, func(int) (replica.Sets, error) {
			err := build(nil) // the options say how many elements there are
			sets, _ := own.index.(replica.Sets)
			return sets, err
		})
		own.receive = sets.Receive
		return own, err
	}
	points, err := replica.NewReplayClient(r, func(p *geom.Points) (trees.Dynamic, error) {
		err := build(p)
		dynamic, ok := own.index.(trees.Dynamic)
		if !ok {
			err = cmp.Or(err, fmt.Errorf("%s has no insert or delete to replay", c.structure.Name))
		}
		return dynamic, err
	})
	own.receive = points.Receive
	return own, err
}
