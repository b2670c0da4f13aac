package dialog

import (
	"strings"

	"rangelab/internal/widget"
	"rangelab/render"
)

// An Answer is one way out of a question.
type Answer struct {
	Label string
	Do    func() // may be nil
}

// Confirm is Ask with Cancel as the last answer.
func Confirm(title, question string, answers ...Answer) Dialog {
	return Ask(title, question, append(answers, Answer{Label: "Cancel"})...)
}

// Ask returns a question. Enter gives the first answer, and Esc none.
func Ask(title, question string, answers ...Answer) Dialog {
	const width, mostLines = 480, 8
	lines := widget.LabelType.Wrap(question, width-44)
	lines = lines[:min(len(lines), mostLines)]
	return showFunc(func(s *Stack) {
		r, dismissed := s.UI.Dialog(title, width, 124+float64(max(len(lines), 2))*widget.LabelType.Leading())
		s.UI.Picture.Add(render.Paragraph(lines, render.Pt(r.X, r.Y), widget.LabelType, s.UI.Theme.Text)...)
		var actions []widget.Action
		for _, answer := range answers {
			actions = append(actions, widget.NewAction(answer.Label, "", func() {
				if s.Close(); answer.Do != nil {
					answer.Do()
				}
			}))
		}
		actions[0].Primary = true
		s.buttons(&r, dismissed, actions...)
	})
}

// Prompt returns a dialog that asks for a line of text and hands it to use. If
// that fails, the dialog comes back with the text and the error.
func Prompt(title, hint, start string, use func(text string, then func(error))) Dialog {
	field := widget.Field{Focused: true}
	field.SetText(start)
	var failure error
	var prompt showFunc
	prompt = func(s *Stack) {
		ui := s.UI
		r, dismissed := ui.Dialog(title, 720, 290)
		if changed, _ := ui.Field(&field, r.CutTop(34), hint); changed {
			failure = nil
		}
		r.CutTop(10)
		text := strings.TrimSpace(field.Text())
		s.footer(&r, dismissed, widget.NewAction("OK", "", func() {
			s.Close()
			use(text, func(err error) {
				if failure = err; err != nil {
					s.Push(prompt)
				}
			})
		}).If(text != ""))
		s.alert(&r, failure)
		if failure == nil && len(text) > 70 { // more than the field shows at once
			lines := widget.LabelType.Wrap(text, r.W)
			ui.Picture.Add(render.Paragraph(lines[:min(len(lines), 7)], render.Pt(r.X, r.Y), widget.LabelType, ui.Theme.Muted)...)
		}
	}
	return prompt
}
