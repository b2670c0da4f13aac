package main

import (
	"cmp"
	"encoding/xml"
	"errors"
	"image/png"
	"io"
	"log"
	"os"
	"os/exec"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"rangelab/internal/lesson"
	"rangelab/internal/stage"
	"rangelab/internal/testkit"
)

func TestMain(m *testing.M) {
	testscript.Main(apart{m}, map[string]func(){"rangelab": main, "timeframes": timeFrames})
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

// TestImportRules holds the one-way flow of docs/architecture.md.
func TestImportRules(t *testing.T) {
	out, err := exec.Command("go", "list", "-f", `{{.ImportPath}} {{join .Imports " "}}`, "./...").Output()
	if err != nil {
		t.Fatal(err)
	}
	// The first prefix that a package has says which of ours it may import.
	rules := [][]string{
		{"geom/pointfile", "geom", "internal/tabular"},
		{"internal/tabular", "geom", "internal/words", "internal/notation", "internal/textfile"},
		{"geom"},
		{"trees", "geom", "trees"},
		{"render", "render"},
		{"internal/widget", "render"},
		{"internal/lesson", "geom", "internal/tabular", "internal/words", "internal/notation", "internal/textfile"},
		{"internal/link", "geom", "internal/lesson", "internal/words", "internal/notation", "internal/textfile"},
		{"internal/run", "geom", "trees", "internal/lesson", "internal/tabular", "internal/words", "internal/notation", "internal/textfile"},
		{"scenes", "geom", "trees", "internal/lesson", "internal/library", "internal/link", "render", "internal/run", "scenes", "internal/stage", "internal/tabular", "internal/words", "internal/notation", "internal/textfile"},
	}
	for line := range strings.Lines(string(out)) {
		imports := strings.Fields(line)
		name := strings.TrimPrefix(imports[0], "rangelab/")
		rule := slices.IndexFunc(rules, func(r []string) bool { return strings.HasPrefix(name, r[0]) })
		for _, imported := range imports[1:] {
			ours, isOurs := strings.CutPrefix(imported, "rangelab/")
			switch {
			case strings.Contains(imported, "ebiten") && name != "internal/screen" && name != "internal/app",
				ours == "internal/screen" && name != "internal/app",
				ours == "internal/app" && name != "rangelab",
				isOurs && rule >= 0 && !slices.ContainsFunc(rules[rule][1:], func(p string) bool { return strings.HasPrefix(ours, p) }):
				t.Errorf("%s imports %s", name, imported)
			}
		}
	}
}

// TestLessonsInTheDocsRun plays each block of the docs that is marked as a lesson.
func TestLessonsInTheDocsRun(t *testing.T) {
	page, err := os.ReadFile("docs/lessons.md")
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
