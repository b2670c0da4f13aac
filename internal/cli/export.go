package cli

import (
	"errors"
	"fmt"
	"strconv"

	"rangelab/internal/export"
	"rangelab/internal/lesson"
	"rangelab/internal/run"
	"rangelab/internal/scenes/stage"
	"rangelab/internal/text"
)

type exportCmd struct {
	Lesson string  `arg:"" help:"A lesson, as a file or a built-in name, or a point file."`
	Output string  `short:"o" required:"" help:"The file to write: .png or .svg." placeholder:"OUT"`
	Step   string  `default:"last" help:"The step, counted from 1 as in the window, or last." placeholder:"N"`
	Scale  float64 `default:"2" help:"A PNG's size, as a multiple of 1440×810."`
	pictureFlags
}

// Validate finds the faults of the call itself.
func (c *exportCmd) Validate() error {
	if _, err := strconv.Atoi(c.Step); err != nil && c.Step != "last" {
		return fmt.Errorf("--step must be a number or last, not %s", text.Quote(c.Step))
	}
	if inRange := c.Scale >= 0.1 && c.Scale <= 8; !inRange {
		return errors.New("--scale must be from 0.1 to 8")
	}
	if c.Output == "" {
		return nil // the parser says that it is missing
	}
	return export.Check(c.Output)
}

func (c *exportCmd) Run(s *session) error {
	t, err := c.open(s, c.Lesson, run.Setting{Memory: s.memory})
	if err != nil {
		return err
	}
	step := t.Len()
	if c.Step != "last" {
		if step, err = lesson.Whole("--step for this lesson", c.Step, 1, t.Len()); err != nil {
			return err
		}
	}
	return export.Write(c.Output, t.Frame(step-1, stage.View{W: export.Width, H: export.Height, Theme: c.theme()}).Picture, c.Scale)
}
