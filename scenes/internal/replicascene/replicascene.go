// Package replicascene shows a centre, its clients, and the messages between them.
//
// An operation has up to three kinds of picture: a structure's own scene, under a
// strip that says whose structure it is; the network, with the centre on the left,
// the message in the middle and the clients on the right; and a sheet, on which one
// client answers a question. A protocol gives only its ends of the line, its words,
// and the inside of a client's card.
package replicascene

import (
	"io"

	"rangelab/internal/lesson"
	"rangelab/internal/run"
	"rangelab/internal/stage"
	"rangelab/render"
	"rangelab/trees/replica"
)

// Methods are its entries in the catalogue.
var Methods = []*stage.Method{
	replay.method(),
	path.method(),
	answer.method(),
	pieces.method(),
	cells.method(),
}

// A protocol is a way to keep clients current, and to show that.
type protocol struct {
	run.Method // but for Kind and Attach
	variants   []string
	// start makes the centre, which writes message 0 to line.
	start func(w *run.World, o lesson.Options, s run.Setting, line io.Writer) (centre, error)

	// code lists the centre's and a client's part in an update. Its lines start at firstLine.
	code func(*scene, *stage.Listing)
	// copies ends the sentence "Each client reads message 0, and …".
	copies func(*scene) string
	// update returns the steps that follow the centre's own.
	update func(*scene) []protocolStep

	// The rest may be nil.

	// search returns the steps on the sheet that come before the answer.
	search func(*scene) []protocolStep
	// asOwn returns a client's question as an operation for the structure's own scene,
	// which then takes the place of the sheet.
	asOwn func(*scene) *run.Op
	// question is asked before an update's message is shown. Its steps are filled in.
	question func(*scene) stage.Question
	// overPoints draws in the centre's plane and in the sheet's, over the points.
	overPoints func(*scene, *stage.Canvas, *stage.Plane, *protocolStep)
	// drawCentre fills the centre's card, in place of its points.
	drawCentre func(*scene, *stage.Canvas, render.Rect, *protocolStep)
}

// A centre is the sending end. If it is also a [run.Centre], the structure's own
// scene is not used. If it is a [trees.Sizer], its Bytes are counted.
type centre interface {
	// follow writes the message for an update that the world's Index has carried out.
	follow(w *run.World, op *run.Op) error
	Last() replica.Message
	// join makes a client from message 0.
	join(r io.Reader, s run.Setting) (client, error)
}

// A client is a receiving end.
type client interface {
	Receive(io.Reader) error
	// Bytes is its memory, with what its looks keep.
	Bytes() int64
	// ask returns the copy that answers a question, or why there is none.
	ask(question lesson.Statement) (run.Index, error)
	// look is called only if pictures will be drawn: after each message, and after
	// each ask, on the first few clients and on one that is asked.
	look() look
}

// A look is a client as it was at one turn. Later turns must not change it.
type look interface {
	// summary says in a few words what the client holds.
	summary() string
	// draw fills a card, which may be as small as 200 by 70. Its keys, and what it
	// leaves on the canvas for the window, are kept apart from those of other cards.
	draw(s *scene, c *stage.Canvas, r render.Rect, b *protocolStep)
}

// A sparse look has not all the points, and draws what it has in the sheet's plane.
type sparse interface {
	drawPlane(*stage.Canvas, *stage.Plane)
}

func (p *protocol) method() *stage.Method {
	m := &stage.Method{Method: p.Method, Variants: p.variants, Script: p.script}
	if m.Kind, m.Attach = run.Clients, p.attach; m.Variants == nil {
		m.Variants = []string{""}
	}
	return m
}
