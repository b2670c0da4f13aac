package app

import (
	"fmt"
	"math/rand/v2"
	"strconv"
	"strings"

	"rangelab/geom"
	"rangelab/internal/catalogue"
	"rangelab/internal/quiz"
	"rangelab/internal/run"
	"rangelab/internal/stage"
	"rangelab/internal/widget"
	"rangelab/internal/words"
)

// choosePractice offers a quiz or a worksheet, on the lesson or on an exercise like it.
func (a *App) choosePractice() {
	var number widget.Field
	number.SetText(strconv.Itoa(1 + rand.IntN(9999)))
	fresh := len(quiz.Ask(a.timeline, quizView(a))) == 0
	var failure error
	a.openDialog(func(a *App) {
		r, dismissed := a.ui.Dialog("Quiz", 560, 290)
		th := a.view.Theme
		with := func(do func(seed *uint64)) func() {
			return func() {
				seed, err := strconv.ParseUint(strings.TrimSpace(number.Text()), 10, 64)
				switch {
				case !fresh:
					a.closeDialog()
					do(nil)
				case err != nil:
					failure = fmt.Errorf("an exercise has a whole number, not %s", words.Quote(number.Text()))
				default:
					a.closeDialog()
					do(&seed)
				}
			}
		}
		chooseOne(a, &r, "Questions on", &fresh, []bool{false, true}, func(fresh bool) string {
			return map[bool]string{false: "this lesson", true: "a fresh exercise like it"}[fresh]
		})
		about := "Before a step is shown, you predict it. A worksheet asks the same on paper."
		if row := r.CutTop(34); fresh {
			a.ui.Label("Exercise number", row.CutLeft(124), widget.LabelType, th.Text)
			if changed, _ := a.ui.Field(&number, row.CutLeft(140), "a number"); changed {
				failure = nil
			}
			about = "The same number gives the same points and questions, on any machine."
		}
		a.ui.Label(about, r.CutTop(34), widget.LabelType, th.Muted)
		start := button("Start", "", with(a.startQuiz))
		start.Primary = true
		a.dialogButtons(&r, start,
			button("Worksheet", "Save the questions as a PDF", with(func(seed *uint64) { a.saveWorksheet(seed, false) })),
			button("Answer key", "Save the answers as a PDF", with(func(seed *uint64) { a.saveWorksheet(seed, true) })),
			button("Cancel", "", a.closeDialog))
		if failure != nil {
			a.ui.Message([]string{failure.Error()}, r, th.Alert)
		}
		switch {
		case a.ui.In.Has(widget.Enter):
			start.do()
		case dismissed:
			a.closeDialog()
		}
	})
}

// quizView is the smallest that a quiz is shown in. A larger one shows no fewer nodes.
func quizView(a *App) stage.View {
	return stage.View{W: leastWidth, H: leastHeight, Theme: a.view.Theme, Mode: stage.Quiz}
}

// startQuiz starts on the lesson or, with a seed, opens an exercise like it.
func (a *App) startQuiz(seed *uint64) {
	begin := func() {
		questions := quiz.Ask(a.timeline, quizView(a))
		if len(questions) == 0 {
			a.inform("This lesson has no search or update to ask about, outside a comparison. A fresh exercise has.")
			return
		}
		a.quiz = &quizzer{questions: questions, seed: seed}
		a.view.Zoom, a.view.Plot, a.roaming = [geom.MaxDim]geom.Interval{}, [2]int{}, nil
		a.quiz.pose(a)
		a.from = nil
	}
	if seed == nil {
		begin()
		return
	}
	exercise, err := quiz.Exercise(a.timeline, *seed)
	if a.try(err); err != nil {
		return
	}
	a.load(func(s run.Setting) (stage.Timeline, error) { return catalogue.All.NewTimeline(exercise, s) }, func(err error) {
		if a.try(err); err == nil {
			begin()
		}
	})
}

func (a *App) saveWorksheet(seed *uint64, key bool) {
	name, title := a.baseName(), "Save the worksheet"
	if seed != nil {
		name += "-" + strconv.FormatUint(*seed, 10)
	}
	if key {
		name, title = name+"-answers", "Save the answer key"
	}
	a.openChooser(&chooser{title: title, verb: "Save", extensions: []string{".pdf"}, writing: true, use: func(path string) error {
		err := quiz.Sheet{Seed: seed, Key: key}.Save(path, a.timeline)
		if err == nil {
			a.inform("Saved " + path)
		}
		return err
	}}, name+".pdf")
}
