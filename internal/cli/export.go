package cli

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"rangelab/internal/export"
	"rangelab/internal/lesson"
	"rangelab/internal/notation"
	"rangelab/internal/quiz"
	"rangelab/internal/run"
	"rangelab/internal/stage"
	"rangelab/internal/words"
)

type exportCmd struct {
	Lesson    string   `arg:"" help:"A lesson, as a file or a built-in name, or a point file."`
	Output    string   `short:"o" required:"" help:"The file to write: .png, .svg, .pdf, .tex, .gif or .html. Several steps as PNG or SVG give numbered files." placeholder:"OUT"`
	Step      *span    `xor:"part" help:"A step, counted from 1 as rangelab steps lists them; or last, a span such as 5:12, or all. By default PNG and SVG take the last, and the others all." placeholder:"N"`
	Idea      *span    `xor:"part" help:"An idea, counted from 1 as rangelab steps lists them; or last, a span, or all. Each is one picture: its last step, with its summary." placeholder:"N"`
	Operation *span    `xor:"part" help:"All steps of an operation, counted from 1 as rangelab steps lists them; or last, or a span." placeholder:"N"`
	Panels    *string  `help:"What surrounds the stage: counts (with the title and the caption), all (with the side panel too) or none. By default ideas have counts, and steps all." enum:"all,counts,none" placeholder:"WHICH"`
	Scale     *float64 `help:"The size of a PNG (default 2) or a GIF (default 1), as a multiple of 1440×810." placeholder:"X"`
	Whole     bool     `help:"Show the whole structure, at the steps that have such a view."`
	Flat      bool     `help:"Show the plane in place of a picture in space."`
	Worksheet bool     `help:"Write a PDF of the unmarked structure and questions on it."`
	Answers   bool     `help:"Write that worksheet's key."`
	pictureFlags
}

// A span is the two ends of a stretch of steps, ideas or operations. Each is a number or "last".
type span [2]string

func (s *span) UnmarshalText(flag []byte) error {
	from, to, two := strings.Cut(string(flag), ":")
	switch {
	case string(flag) == "all":
		*s = span{"1", "last"}
	case two:
		*s = span{cmp.Or(from, "1"), cmp.Or(to, "last")}
	default:
		*s = span{from, from}
	}
	for _, end := range s {
		if _, err := strconv.Atoi(end); err != nil && end != "last" {
			return fmt.Errorf("it must be a number, last, a span such as 5:12, or all, not %s", words.Quote(string(flag)))
		}
	}
	return nil
}

// among returns the ends, from 0, among n things.
func (s *span) among(flag string, n int) (first, last int, err error) {
	ends := [2]int{n, n}
	for i, end := range s {
		if end == "last" {
			continue
		}
		if ends[i], err = lesson.Whole(flag+" for this lesson", end, 1, n); err != nil {
			return 0, 0, err
		}
	}
	if ends[0] > ends[1] {
		return 0, 0, fmt.Errorf("%s runs backwards, from %d to %d", flag, ends[0], ends[1])
	}
	return ends[0] - 1, ends[1] - 1, nil
}

// leastScale gives a picture that is a few pixels wide.
const leastScale = 0.01

// Validate finds the faults of the call itself.
func (c *exportCmd) Validate() error {
	if c.Scale != nil && (*c.Scale < leastScale || math.IsNaN(*c.Scale) || math.IsInf(*c.Scale, 0)) {
		return errors.New("--scale must be a number from " + notation.Number(leastScale) + " up")
	}
	switch sheet := c.Worksheet || c.Answers; {
	case c.Output == "":
		return nil // the parser says that it is missing
	case sheet && (c.Step != nil || c.Operation != nil || c.Scale != nil):
		return errors.New("a worksheet is on the whole lesson; leave out --step, --operation and --scale")
	case sheet && (c.Idea != nil || c.Whole || c.Flat):
		return errors.New("a worksheet chooses its own pictures; leave out --idea, --whole and --flat")
	case sheet:
		return quiz.CheckName(c.Output)
	case c.Seed != nil && c.Sample == nil:
		return errors.New("--seed goes with --worksheet, --answers or --sample")
	}
	_, err := export.FormatOf(c.Output)
	return err
}

// steps returns the first and the last step that are asked for, from 0.
func (c *exportCmd) steps(t stage.Timeline, f *export.Format) (first, last int, err error) {
	switch {
	case c.Step != nil:
		return c.Step.among("--step", t.Len())
	case c.Idea != nil:
		if first, last, err = c.Idea.among("--idea", t.Ideas()); err != nil {
			return 0, 0, err
		}
		first, _ = t.Idea(first)
		_, last = t.Idea(last)
		return first, last, nil
	case c.Operation != nil:
		first, last, err = c.Operation.among("--operation", len(t.Entries()))
		return t.Entries()[first].First, t.Entries()[last].Last(), err
	case f.Paged:
		return 0, t.Len() - 1, nil
	}
	return t.Len() - 1, t.Len() - 1, nil
}

func (c *exportCmd) Run(s *session) error {
	t, err := c.open(s, c.Lesson, run.Setting{Memory: s.memory})
	if err != nil {
		return err
	}
	if c.Worksheet || c.Answers {
		return quiz.Sheet{Seed: c.Seed, Key: c.Answers, Theme: c.chosen()}.Save(c.Output, t)
	}
	format, err := export.FormatOf(c.Output)
	if err != nil {
		return err
	}
	around := "all"
	if c.Panels != nil {
		around = *c.Panels
	} else if c.Idea != nil {
		around = "counts"
	}
	panels := export.Panels[slices.IndexFunc(export.Panels, func(p export.Surround) bool { return p.Name == around })]
	view := stage.View{Theme: c.theme(), Mode: panels.Mode, Panel: panels.Panel, ByIdeas: c.Idea != nil, Whole: c.Whole, Flat: c.Flat}
	job := export.Job{Timeline: t, View: view, Memory: s.memory}
	t.Look(&job.View)
	if job.First, job.Last, err = c.steps(t, format); err != nil {
		return err
	}
	if c.Scale != nil {
		job.Scale = *c.Scale
	}
	ctx, stop := interruptible()
	defer stop()
	show, erase := progressBar(s.Err, "exporting; Ctrl+C cancels")
	err = job.Write(c.Output, func(done float64) bool {
		if show != nil && job.Steps() > 1 {
			show(done)
		}
		return ctx.Err() == nil
	})
	if erase(); err == nil && len(job.Files(c.Output)) > 1 {
		s.notify([]string{"wrote " + job.Describe(c.Output)})
	}
	return err
}
