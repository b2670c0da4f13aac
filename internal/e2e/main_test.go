package e2e

import (
	"cmp"
	"encoding/xml"
	"errors"
	"image/png"
	"io"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"rangelab/internal/app"
	"rangelab/internal/cli"
	"rangelab/internal/lesson"
	"rangelab/internal/stage"
	"rangelab/internal/testkit"
)

func TestMain(m *testing.M) {
	testscript.Main(apart{m}, map[string]func(){"rangelab": program, "timeframes": timeFrames})
}

// program is the main function of rangelab, which cannot be imported.
func program() {
	os.Exit(cli.Main(os.Args[1:], cli.System{In: os.Stdin, Out: os.Stdout, Err: os.Stderr, Window: app.Run}))
}

// apart keeps the windows that tests open away from the user's settings and unsaved work.
type apart struct{ *testing.M }

func (m apart) Run() int {
	dir, err := os.MkdirTemp("", "rangelab-config-")
	if err = cmp.Or(err, os.Setenv("XDG_CONFIG_HOME", dir)); err != nil {
		log.Fatal(err)
	}
	defer os.RemoveAll(dir)
	return m.M.Run()
}

// addLine adds a statement after the operation that a step is in.
func addLine(t *testing.T, timeline stage.Timeline, step int, source string) stage.Entry {
	t.Helper()
	after := timeline.EntryAt(step)
	line, err := lesson.ParseLine(source)
	if err == nil {
		after, err = timeline.Add(after, line)
	}
	if err != nil {
		t.Fatal(err)
	}
	return timeline.Entries()[after]
}

func TestCommands(t *testing.T) {
	testscript.Run(t, testscript.Params{Dir: "testdata", RequireExplicitExec: true, Cmds: map[string]func(*testscript.TestScript, bool, []string){
		// status N ARGS runs rangelab and expects that exit status.
		"status": func(ts *testscript.TestScript, _ bool, args []string) {
			exit, failed := errors.AsType[*exec.ExitError](ts.Exec("rangelab", args[1:]...))
			if !failed || strconv.Itoa(exit.ExitCode()) != args[0] {
				ts.Fatalf("got %v, want exit status %s", exit, args[0])
			}
		},
		// pngsize FILE WIDTH checks that a file is a PNG of that width.
		"pngsize": func(ts *testscript.TestScript, _ bool, args []string) {
			m, err := png.Decode(strings.NewReader(ts.ReadFile(args[0])))
			if ts.Check(err); strconv.Itoa(m.Bounds().Dx()) != args[1] {
				ts.Fatalf("the picture is %v", m.Bounds())
			}
		},
		// wellformed FILE checks that a file is XML.
		"wellformed": func(ts *testscript.TestScript, _ bool, args []string) {
			for d := xml.NewDecoder(strings.NewReader(ts.ReadFile(args[0]))); ; {
				_, err := d.Token()
				if errors.Is(err, io.EOF) {
					return
				}
				ts.Check(err)
			}
		},
	}})
}

// TestLessonsInTheDocsRun plays each block of the docs that is marked as a lesson.
func TestLessonsInTheDocsRun(t *testing.T) {
	page, err := os.ReadFile(filepath.Join(testkit.Root(), "docs", "lessons.md"))
	blocks := strings.Split(string(page), "```lab\n")[1:]
	if err != nil || len(blocks) == 0 {
		t.Fatalf("no examples: %v", err)
	}
	dir := t.TempDir()
	testkit.WriteFile(t, dir, "cities.csv", "name,longitude,latitude\nBergen,5.32,60.39\n")
	for _, block := range blocks {
		source, _, _ := strings.Cut(block, "```")
		if out, err := exec.Command("rangelab", "run", testkit.WriteFile(t, dir, "example.lab", source)).CombinedOutput(); err != nil {
			t.Errorf("%s\n%s", source, out)
		}
	}
}
