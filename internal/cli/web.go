package cli

import (
	"errors"
	"fmt"
	"strconv"

	"rangelab/internal/catalogue"
	"rangelab/internal/lesson"
	"rangelab/internal/link"
	"rangelab/internal/run"
	"rangelab/internal/site"
	"rangelab/internal/stage"
	"rangelab/internal/words"
)

type shareCmd struct {
	Lesson string `arg:"" help:"A lesson, as a file or a built-in name, or a point file."`
	Site   string `required:"" help:"The address at which the site is published." placeholder:"URL"`
	Step   string `help:"The step, counted from 1 as in the window, or last. Without it, the step at which the lesson opens." placeholder:"N"`
	pointFlags
}

// Validate finds the faults of the call itself.
func (c *shareCmd) Validate() (err error) {
	if _, err := strconv.Atoi(c.Step); err != nil && c.Step != "last" && c.Step != "" {
		return fmt.Errorf("--step must be a number or last, not %s", words.Quote(c.Step))
	}
	if c.Site == "" {
		return errors.New("--site must give the address at which the site is published")
	}
	if c.Site, err = link.Site(c.Site); err != nil {
		return fmt.Errorf("--site: %w", err)
	}
	return nil
}

func (c *shareCmd) Run(s *session) error {
	t, err := catalogue.All.Open(c.request(c.Lesson), run.Setting{Memory: s.memory})
	if err != nil {
		return err
	}
	s.notify(t.Notices())
	step := t.Opening() + 1
	if c.Step == "last" {
		step = t.Len()
	} else if c.Step != "" {
		if step, err = lesson.Whole("--step for this lesson", c.Step, 1, t.Len()); err != nil {
			return err
		}
	}
	var view stage.View
	t.Look(&view)
	fragment, err := t.Fragment(step-1, view)
	if err != nil {
		return err
	}
	address := c.Site + "#" + fragment
	s.notify(link.Warnings(address))
	_, err = fmt.Fprintln(s.Out, address)
	return err
}

type siteCmd struct {
	Dir string `arg:"" default:"site" help:"The folder to build it in."`
}

func (c *siteCmd) Run(s *session) error {
	if err := site.Build(c.Dir); err != nil {
		return err
	}
	_, err := fmt.Fprintf(s.Out, "The site is in %s. Try it with rangelab serve, or copy the folder to any static host.\n", c.Dir)
	return err
}

type serveCmd struct {
	Dir  string `arg:"" default:"site" help:"The folder that the site was built in."`
	Port uint16 `default:"8080" help:"The port on 127.0.0.1; 0 takes any that is free."`
}

func (c *serveCmd) Run(s *session) error {
	return site.Serve(c.Dir, c.Port, func(address string) {
		fmt.Fprintf(s.Err, "Serving %s at %s until Ctrl+C.\n", c.Dir, address)
	})
}
