package dialog

import (
	"fmt"
	"math/rand/v2"
	"strconv"
	"strings"

	"rangelab/internal/quiz"
	"rangelab/internal/widget"
	"rangelab/internal/words"
)

// Practice returns the dialog that offers a quiz or a worksheet, on the lesson or
// on a fresh exercise like it. For the lesson itself the seed is nil.
func Practice(fresh bool, start func(seed *uint64), save func(quiz.Sheet)) Dialog {
	var number widget.Field
	number.SetText(strconv.Itoa(1 + rand.IntN(9999)))
	var failure error
	return showFunc(func(s *Stack) {
		ui := s.UI
		r, dismissed := ui.Dialog("Quiz", 560, 290)
		widget.Choice(ui, &r, "Questions on", &fresh, []bool{false, true}, widget.EitherOr("this lesson", "a fresh exercise like it"))
		about := "Before a step is shown, you predict it. A worksheet asks the same on paper."
		if row := r.CutTop(34); fresh {
			ui.Label("Exercise number", row.CutLeft(124), widget.LabelType, ui.Theme.Text)
			if changed, _ := ui.Field(&number, row.CutLeft(140), "a number"); changed {
				failure = nil
			}
			about = "The same number gives the same points and questions, on any machine."
		}
		ui.Label(about, r.CutTop(34), widget.LabelType, ui.Theme.Muted)

		action := func(label, tip string, do func(seed *uint64)) widget.Action {
			return widget.NewAction(label, tip, func() {
				switch seed, err := strconv.ParseUint(strings.TrimSpace(number.Text()), 10, 64); {
				case !fresh:
					s.Close()
					do(nil)
				case err != nil:
					failure = fmt.Errorf("an exercise has a whole number, not %s", words.Quote(number.Text()))
				default:
					s.Close()
					do(&seed)
				}
			})
		}
		s.footer(&r, dismissed,
			action("Start", "", start),
			action("Worksheet", "Save the questions as a PDF", func(seed *uint64) { save(quiz.Sheet{Seed: seed}) }),
			action("Answer key", "Save the answers as a PDF", func(seed *uint64) { save(quiz.Sheet{Seed: seed, Key: true}) }))
		s.alert(&r, failure)
	})
}
