package cli

import (
	"encoding/json"
	"fmt"
	"io"

	"rangelab/internal/catalogue"
	"rangelab/internal/export"
	"rangelab/internal/lesson"
	"rangelab/internal/run"
	"rangelab/internal/stage"
	"rangelab/internal/words"
	"rangelab/render"
)

type stepsCmd struct {
	Lesson string `arg:"" help:"A lesson, as a file or a built-in name, or a point file; - reads a lesson from standard input."`
	JSON   bool   `help:"Print one JSON object a line, for each step."`
	pointFlags
}

// A stepRecord is a step as JSON. Steps, ideas and operations count from 1.
type stepRecord struct {
	Step      int    `json:"step"`
	Idea      int    `json:"idea"`
	Operation int    `json:"operation"`
	Line      int    `json:"line"`
	Op        string `json:"op"`
	Caption   string `json:"caption"`
	Summary   string `json:"summary,omitempty"`
}

func (c *stepsCmd) Run(s *session) error {
	t, err := c.timeline(s)
	if err != nil {
		return err
	}
	s.notify(t.Notices())
	// A caption may speak of what is folded, so this is the view that export takes.
	v := stage.View{W: export.Width, H: export.Height, Theme: render.Themes()[0]}
	t.Look(&v)
	if c.JSON {
		return writeSteps(s.Out, t, v)
	}
	return writeOutline(s.Out, t, v)
}

func (c *stepsCmd) timeline(s *session) (stage.Timeline, error) {
	setting := run.Setting{Memory: s.memory}
	if c.Lesson != lesson.Stdin {
		return catalogue.All.Open(c.request(c.Lesson), setting)
	}
	l, err := lesson.Parse(s.In, "stdin")
	if err == nil {
		err = c.request("stdin").CheckForLesson()
	}
	if err != nil {
		return nil, err
	}
	return catalogue.All.NewTimeline(l, setting)
}

func writeSteps(w io.Writer, t stage.Timeline, v stage.View) error {
	out := json.NewEncoder(w)
	out.SetEscapeHTML(false) // captions are full of < and >
	for i, e := range t.Entries() {
		for step := e.First; step <= e.Last(); step++ {
			r := stepRecord{Step: step + 1, Idea: e.IdeaAt(step) + 1, Operation: i + 1, Line: e.Line.Number, Op: e.Word()}
			r.Caption, r.Summary = t.Captions(step, v)
			if err := out.Encode(r); err != nil {
				return err
			}
		}
	}
	return nil
}

// writeOutline prints each operation, and under it each of its ideas.
func writeOutline(w io.Writer, t stage.Timeline, v stage.View) error {
	fmt.Fprintf(w, "%s: %s, %s, %s\n", words.Printable(t.Title()),
		words.Count(len(t.Entries()), "operation"), words.Count(t.Ideas(), "idea"), words.Count(t.Len(), "step"))
	for i, e := range t.Entries() {
		place, heading := "", e.Summary()
		if e.Line.Number > 0 {
			place = fmt.Sprintf(", line %d", e.Line.Number)
		}
		if e.Kind == run.Note {
			heading = e.Word() // its one idea has the text
		}
		fmt.Fprintf(w, "\noperation %d%s: %s\n", i+1, place, words.Printable(heading))
		for idea := e.FirstIdea; idea < e.FirstIdea+e.Ideas(); idea++ {
			first, last := e.Idea(idea)
			steps := fmt.Sprintf("step %d", last+1)
			if first < last {
				steps = fmt.Sprintf("steps %d:%d", first+1, last+1)
			}
			_, summary := t.Captions(last, v)
			if _, err := fmt.Fprintf(w, "  idea %d, %s: %s\n", idea+1, steps, words.Printable(summary)); err != nil {
				return err
			}
		}
	}
	return nil
}
