package app

import (
	"strconv"

	"rangelab/internal/app/dialog"
	"rangelab/internal/app/document"
	"rangelab/internal/app/quizpanel"
	"rangelab/internal/quiz"
	"rangelab/internal/stage"
)

// A practice starts quizzes and saves worksheets, and keeps the player at a quiz's step.
type practice struct {
	*workspace
	opener *opener

	quiz   *quizpanel.Panel // nil unless one is being taken
	lesson *document.Lesson // that it is on
}

func (p *practice) choose() {
	p.dialogs.Open(dialog.Practice(len(p.questions()) == 0, p.start, p.saveSheet))
}

// questions returns those that can be answered in the smallest window. A larger one shows no fewer nodes.
func (p *practice) questions() []quiz.Question {
	return quiz.Ask(p.doc.Timeline, stage.View{W: leastWidth, H: leastHeight, Theme: p.player.view.Theme, Mode: stage.Quiz})
}

// start starts a quiz on the lesson or, with a seed, opens an exercise like it.
func (p *practice) start(seed *uint64) {
	if seed == nil {
		p.begin(nil)
		return
	}
	exercise, err := quiz.Exercise(p.doc.Timeline, *seed)
	if p.notice.report(err); err == nil {
		p.opener.load(document.FromLesson(exercise), p.notice.onSuccess(func() { p.begin(seed) }))
	}
}

func (p *practice) begin(seed *uint64) {
	questions := p.questions()
	if len(questions) == 0 {
		p.notice.inform("This lesson has no search or update to ask about, outside a comparison. A fresh exercise has.")
		return
	}
	p.quiz, p.lesson = quizpanel.New(p.ui, questions, seed, func(next uint64) { p.start(&next) }), p.doc.Lesson
	p.player.resetView() // the questions were chosen for the plain picture
	p.follow()
	p.player.skipMotion()
}

// follow takes the player to the quiz's step, or drops a quiz that is over.
func (p *practice) follow() {
	switch {
	case p.quiz == nil:
	case p.quiz.Left() || p.lesson != p.doc.Lesson:
		p.quiz, p.lesson, p.player.view.HideTables = nil, nil, false
		p.player.skipMotion()
	default:
		step, hideTables := p.quiz.Step()
		p.player.goTo(step)
		p.player.view.HideTables = hideTables
	}
}

func (p *practice) saveSheet(sheet quiz.Sheet) {
	name, title := p.doc.BaseName(), "Save the worksheet"
	if sheet.Seed != nil {
		name += "-" + strconv.FormatUint(*sheet.Seed, 10)
	}
	if sheet.Key {
		name, title = name+"-answers", "Save the answer key"
	}
	p.pickFile(&dialog.File{
		Title: title, Verb: "Save", Name: name + ".pdf", Extensions: []string{".pdf"}, Writing: true,
		Use: func(path string, then func(error)) {
			err := sheet.Save(path, p.doc.Timeline)
			if then(err); err == nil {
				p.notice.inform("Saved " + path)
			}
		},
	})
}
