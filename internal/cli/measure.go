package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"

	"rangelab/geom"
	"rangelab/internal/measure"
	"rangelab/internal/textfile"
)

type measureCmd struct {
	Trees   []string           `arg:"" name:"tree" sep:"none" help:"What follows the word tree in a lesson, such as range or 'range slack=2'."`
	Output  string             `short:"o" help:"The file to write: .csv, .svg, .png or .pdf. Without it, CSV is printed." placeholder:"OUT"`
	Vary    measure.Variable   `help:"What varies: ${enum}." enum:"n,m,alpha" default:"n"`
	Values  []string           `help:"Its values, in place of the usual series." placeholder:"A,B"`
	Show    []measure.Quantity `help:"What is measured: any of ${enum}. By default the first three, and the others that apply to trees on a disk or with shadow= or protocol=." enum:"size,query,update,tradeoff,largest,query-parts,update-parts,query-bytes,update-bytes,copy-bytes,copy-seeks,copy-size,recovery"`
	Points  *int               `short:"n" help:"The number of points; if n varies, its last value. By default 16384, and 4096 or fewer with a disk or copies." placeholder:"N"`
	Dims    int                `help:"The number of coordinates." default:"2"`
	Shape   geom.Shape         `help:"How the points lie: ${enum}." enum:"uniform,clusters,diagonal,grid,circle" default:"uniform"`
	Seed    uint64             `help:"The seed of the points, the boxes and the updates." default:"1"`
	Queries int                `help:"The number of boxes." default:"200"`
	Updates string             `help:"The order of the updates: ${enum}." enum:"random,ascending" default:"random"`
	themeFlag
}

// Validate finds the faults of the call itself.
func (c *measureCmd) Validate() error {
	switch {
	case c.Show != nil && len(c.Show) == 0:
		return errors.New("--show needs size, query or update")
	case c.Output == "":
		return nil
	case len(c.shown()) > measure.MaxCharts && !strings.EqualFold(filepath.Ext(c.Output), ".csv"):
		return fmt.Errorf("a picture holds up to %d charts; give --show fewer, or write CSV", measure.MaxCharts)
	}
	return measure.CheckName(c.Output)
}

// shown returns what --show names, in the usual order and each once.
func (c *measureCmd) shown() []measure.Quantity {
	return slices.DeleteFunc(measure.AllQuantities(), func(q measure.Quantity) bool { return !slices.Contains(c.Show, q) })
}

func (c *measureCmd) Run(s *session) error {
	plan := measure.Plan{
		Vary: c.Vary, Values: c.Values, Dims: c.Dims, Shape: c.Shape, Seed: c.Seed,
		Queries: c.Queries, Ascending: c.Updates == "ascending", Memory: s.memory,
	}
	for _, source := range c.Trees {
		tree, err := measure.ParseTree(source)
		if err != nil {
			return err
		}
		plan.Trees = append(plan.Trees, tree)
	}
	if plan.N = measure.UsualPoints(plan.Trees, plan.Dims); c.Points != nil {
		plan.N = *c.Points
	}
	charted := c.shown()
	if plan.Quantities = charted; len(charted) == 0 {
		plan.Quantities, charted = measure.Usual(plan.Trees)
	}
	// A missing folder should not be found out after a long run.
	if _, err := os.Stat(filepath.Dir(c.Output)); err != nil {
		return textfile.FileError(c.Output, err)
	}
	ctx, stop := interruptible()
	defer stop()
	progress, erase := progressBar(s.Err, "measuring; Ctrl+C cancels")
	result, err := measure.Run(ctx, plan, progress)
	if erase(); err != nil {
		return err
	}
	s.notify(result.Notices)
	if c.Output == "" {
		return result.WriteCSV(s.Out)
	}
	return result.Save(c.Output, c.theme(), charted...)
}

// interruptible returns a context that Ctrl+C ends. The signals stay caught
// until stop, so none leaves a part of a file.
func interruptible() (ctx context.Context, stop func()) {
	return signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
}

// progressBar shows a share on w, if that is a terminal, until it is erased.
func progressBar(w io.Writer, title string) (show func(done float64), erase func()) {
	if f, ok := w.(*os.File); !ok || !term.IsTerminal(int(f.Fd())) {
		return nil, func() {}
	}
	const steps = 1000
	bar := progressbar.NewOptions(steps, progressbar.OptionSetWriter(w), progressbar.OptionSetDescription(title),
		progressbar.OptionSetWidth(24), progressbar.OptionThrottle(100*time.Millisecond))
	// A bar that cannot be drawn is no reason to stop.
	return func(done float64) { _ = bar.Set(min(int(done*steps), steps-1)) }, func() { _ = bar.Clear() }
}
