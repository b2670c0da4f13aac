package replicascene

import (
	"fmt"
	"slices"

	"rangelab/internal/run"
	"rangelab/internal/stage"
	"rangelab/internal/words"
	"rangelab/trees/replica"
	"rangelab/trees/trace"
)

// A scene is the script of one operation.
type scene struct {
	stage.Subject
	protocol *protocol
	network  *network
	clients  int
	turn     // after the operation
	before   []look
	flat     run.World // with no structure, so that a plane needs only the points

	opening       []protocolStep
	own           stage.Script // a structure's own steps, which come next; may be nil
	protocolSteps []protocolStep
}

// A protocolStep is one step that is not a structure's own.
type protocolStep struct {
	line    stage.Line
	caption string
	// counters follow the bytes: up to three. With none, the clients are counted.
	counters []stage.Counter
	at       place
	lit      []string // the names of the message's fields that the step is about
	phase    int      // for the protocol's looks
	final    bool     // on the sheet: whether the answer shows
}

// A place says how far an operation has come.
type place int8

// unsent is where a centre that has no scene of its own is still at work.
const unsent place = -1

const (
	sent    place = iota // the message has left the centre
	arrived              // it is at the clients, which are as they were
	applied              // the clients are as they are after it
	asking               // a question has come to a client
	onSheet              // it is being answered
)

// The lines of pseudocode that all protocols have.
const (
	lineGreet = stage.FirstLine + iota
	lineCopy
	lineAsk
	lineReply
	firstLine
)

func (p *protocol) script(op *run.Op, own func(*run.Op) stage.Script) stage.Script {
	w := &op.World
	n := networkOf(w)
	s := &scene{Subject: stage.NewSubject(op, nil), protocol: p, network: n, clients: len(n.clients), turn: n.turns[w.Turn()], flat: w.With(nil, 0)}
	_, takenOver := n.centre.(run.Centre)
	inner := op
	if c, ok := n.centre.(run.Wrapper); ok {
		inner, takenOver = new(*op), false
		inner.World = w.With(c.Wrapped(), w.Version())
	}
	if !takenOver && op.Kind != run.Clients && op.Client == nil {
		s.own = own(inner)
	}
	switch {
	case s.connecting():
		s.protocolSteps = s.connect()
	case s.updating():
		s.before = n.turns[w.Turn()-1].looks
		s.protocolSteps = p.update(s)
	case op.Client != nil:
		s.opening = []protocolStep{{line: lineAsk, at: asking, caption: fmt.Sprintf(
			"The question goes to client %d, which answers from its own copy. The centre is not asked, and nothing is sent.", *op.Client)}}
		if p.asOwn != nil {
			s.own = own(p.asOwn(s))
			break
		}
		fallthrough
	case s.own == nil:
		if p.search != nil && op.Kind != run.Stats {
			s.protocolSteps = p.search(s)
		}
		s.protocolSteps = append(s.protocolSteps, s.reply())
	}
	return s
}

func (s *scene) connecting() bool { return s.Op.Kind == run.Build || s.Op.Kind == run.Clients }

func (s *scene) updating() bool {
	return s.Op.Kind == run.Insert || s.Op.Kind == run.Delete || s.Op.Kind == run.Union
}

func (s *scene) connect() []protocolStep {
	return []protocolStep{
		{line: lineGreet, at: sent, caption: fmt.Sprintf("The centre holds %s, and %s nothing yet. Message 0 takes its state across, in %s.",
			s.World.Holding(s.Op.N), stage.Agree(s.clients, "its client has", "its "+words.Int(s.clients)+" clients have"), s.size())},
		{line: lineCopy, at: applied, caption: fmt.Sprintf("%s reads message 0, and %s", s.each(), s.protocol.copies(s))},
	}
}

// each opens a sentence about every client.
func (s *scene) each() string { return stage.Agree(s.clients, "The client", "Each client") }

// size writes the length of the message.
func (s *scene) size() string { return stage.Size(len(s.message.Bytes)) }

// field returns the message's first field of a name, or the zero Field.
func (s *scene) field(name string) replica.Field {
	if i := slices.IndexFunc(s.message.Fields, func(f replica.Field) bool { return f.Name == name }); i >= 0 {
		return s.message.Fields[i]
	}
	return replica.Field{}
}

// reply is the step that shows an answer on the sheet.
func (s *scene) reply() protocolStep {
	op, who, from := s.Op, "The centre", ""
	if op.Client != nil {
		who, from = fmt.Sprint("Client ", *op.Client), fmt.Sprintf(" Its copy is current as of message %s.", words.Int(s.message.Sequence))
	}
	b := protocolStep{line: lineReply, at: onSheet, final: true, phase: len(op.Events)}
	switch op.Kind {
	case run.Stats:
		b.caption = fmt.Sprintf("has %s, and a height of %d.", words.Count(op.Stats.Nodes, "node"), op.Stats.Height)
	case run.Member:
		b.caption = fmt.Sprintf("answers that it holds %s point at %s.", stage.Agree(op.Count, "a", "no"), s.Num(0, op.Place[0]))
	case run.Hull:
		b.caption = fmt.Sprintf("lists the %s that it was sent, and works nothing out.", words.Count(op.Count, "corner"))
	case run.Nearest:
		if b.caption = "holds no point, so none is nearest."; op.Count > 0 {
			b.caption = fmt.Sprintf("answers that the nearest point is %s.", s.Name(op.Point))
		}
	default:
		b.caption = fmt.Sprintf("%s %s in %s.", map[bool]string{false: "reports", true: "counts"}[s.Counting()], stage.Points(op.Count), s.Ranges(op.Box))
	}
	b.caption = who + " " + b.caption + from
	if op.Kind != run.Stats {
		b.counters = []stage.Counter{{Name: "grey", Value: op.Counts.Grey, Shade: stage.Grey}, {Name: "found", Value: op.Count}}
	}
	return b
}

func (s *scene) ownLen() int {
	if s.own == nil {
		return 0
	}
	return s.own.Len()
}

func (s *scene) Len() int { return len(s.opening) + s.ownLen() + len(s.protocolSteps) }

func (s *scene) Draw(c *stage.Canvas, step int) stage.Narration {
	var b *protocolStep
	switch step -= len(s.opening); {
	case step < 0:
		b = &s.opening[len(s.opening)+step]
	case step < s.ownLen():
		s.drawStrip(c)
		return s.own.Draw(c, step)
	default:
		b = &s.protocolSteps[step-s.ownLen()]
	}
	if b.at == onSheet {
		s.drawSheet(c, b)
	} else {
		s.drawNetwork(c, b)
	}
	counters := b.counters
	if counters == nil {
		counters = []stage.Counter{{Name: "clients", Value: s.clients}}
	}
	bytes := s.Op.Second.Bytes
	if b.at == unsent {
		bytes = 0
	}
	return stage.Narration{
		Caption: b.caption, Code: s.listing(b.line),
		Counters: append([]stage.Counter{{Name: "bytes", Value: bytes}}, counters...),
	}
}

func (s *scene) listing(active stage.Line) []stage.CodeLine {
	l := &stage.Listing{Active: active}
	switch {
	case s.connecting():
		l.Add(stage.Heading, "Connect")
		l.Add(lineGreet, "send the centre's state as message 0")
		l.Add(lineCopy, "each client makes its copy from that")
	case !s.updating():
		l.Add(stage.Heading, "Question")
		l.AddIf(s.Op.Client != nil, lineAsk, "the client looks in its own copy")
		l.Add(lineReply, "answer; no message is sent")
	}
	s.protocol.code(s, l)
	return l.Lines
}

// Shows implements [stage.Traced], for the steps of the centre's own structure.
func (s *scene) Shows(step int) trace.Event {
	if own, ok := s.own.(stage.Traced); ok && s.Op.Client == nil && step < s.ownLen() {
		return own.Shows(step)
	}
	return trace.Event{}
}

// Questions implements [stage.Questioner].
func (s *scene) Questions() (all []stage.Question) {
	if s.Op.Client != nil {
		return s.answerQuestion()
	}
	if s.own == nil && (!s.updating() || s.protocolSteps[0].at != unsent) {
		return []stage.Question{} // not nil, since no step shows the trace
	}
	if own, ok := s.own.(stage.Questioner); ok {
		all = own.Questions()
	}
	// Questions would take the place of the questions that the quiz draws from a trace.
	_, traced := s.own.(stage.Traced)
	if traced && all == nil || !s.updating() || s.protocol.question == nil {
		return all
	}
	r := s.protocol.question(s)
	if r.Step = s.ownLen(); s.protocolSteps[0].at != unsent {
		r.Step--
	}
	r.Reveal = r.Step + 1
	return append(slices.Clip(all), r)
}

func (s *scene) answerQuestion() []stage.Question {
	r := stage.Question{Reveal: s.Len() - 1, Right: s.Op.Count}
	switch who := fmt.Sprint("client ", *s.Op.Client); s.Op.Kind {
	case run.Member:
		r.Prompt, r.Choices = fmt.Sprintf("Will %s find a point at %s?", who, s.Exact(0, s.Op.Place[0])), []string{"no", "yes"}
	case run.Hull:
		r.Prompt = fmt.Sprintf("How many corners will %s list?", who)
	case run.Query, run.Count:
		r.Prompt = fmt.Sprintf("How many points will %s find in %s?", who, s.Ranges(s.Op.Box))
	default:
		return []stage.Question{} // not nil, since the trace is not of the centre's structure
	}
	return []stage.Question{r}
}
