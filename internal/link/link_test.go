package link_test

import (
	"bytes"
	"compress/zlib"
	"encoding/base64"
	"io"
	"reflect"
	"slices"
	"strings"
	"testing"

	"rangelab/geom"
	"rangelab/internal/catalogue"
	"rangelab/internal/lesson"
	"rangelab/internal/library"
	"rangelab/internal/link"
	"rangelab/internal/run"
	"rangelab/internal/stage"
	"rangelab/internal/stage/stagetest"
	"rangelab/internal/testkit"
	"rangelab/render"
)

// frozen was written by the first release that had links. It must never change.
const frozen = "https://example.org/lab/#v1.eJw00L2O3CAUBeCepzi6kVKhEWBjDNI06dKns1wwA8mM4gHHMMqf9r223xdbeWW6Dzjo6N7_lPwjkqOaf6dyWvyFOOWVnORUalzJdZzWJVdyk-Ri5vQv5we5aRL7aZLqpPko5pmTDyGG_UVarsQ8v7DNpx9x8RdIVu91iaBvews-Y8s-FGL-TyyIvlSkvNUbW_M9VXQYJOhLDm-vdFxJAdk3W4zdYdWhF-2bgFHNBsoc7i20PqwtbMsMCuNBI9C3-CgwDM0WXauyHUzLWwMlWN1ixMeMKIu__jwr4BN8QU6ot4hL9ltgv55x-wupnRVQ2hnN7qnErUILaMFSrhH0teJ7fqYAc6J9bSE_oFFiDGfDrvmZKhwcew8AAP__Aql94Q"

func TestAFrozenLinkOpensWithItsAnswers(t *testing.T) {
	shared, err := link.Decode(frozen)
	if err != nil {
		t.Fatal(err)
	}
	want := link.Place{Operation: 1, Step: 3, Plot: [2]int{1, 0}, Zoom: [geom.MaxDim]geom.Interval{1: {Min: 12.5, Max: 80}}}
	if shared.Place != want || shared.Lesson.Name != "towns.lab" || shared.Lesson.Title() != "Towns & roads" {
		t.Errorf("got %+v of %q, %q", shared.Place, shared.Lesson.Name, shared.Lesson.Title())
	}
	var ops []*run.Op
	if err := catalogue.All.NewMachine(0).Play(shared.Lesson, func(op *run.Op) error { ops = append(ops, op); return nil }); err != nil {
		t.Fatal(err)
	}
	query, count := ops[1], ops[len(ops)-1]
	if !slices.Equal(query.IDs, []geom.ID{3, 4, 5, 6, 9, 10, 11}) || query.Counts.Grey != 20 || query.Counts.Black != 2 ||
		query.World.Label(0) != "Bodø" || query.World.Axis(1) != "north" || count.Count != 20 {
		t.Errorf("the query gives %v with %+v, and the count %d", query.IDs, query.Counts, count.Count)
	}
	if timeline, err := catalogue.All.NewTimeline(shared.Lesson, run.Setting{}); err != nil || timeline.DatedNotes() != 1 {
		t.Errorf("the note after the added line has lost its warning: %v", err)
	}
}

func open(t *testing.T, name string) stage.Timeline {
	t.Helper()
	timeline, err := catalogue.All.Open(library.Request{Name: name}, run.Setting{})
	if err != nil {
		t.Fatal(err)
	}
	return timeline
}

func TestLinksGiveTheSamePicturesWithoutTheFiles(t *testing.T) {
	dir := t.TempDir()
	testkit.WriteFile(t, dir, "a.csv", "name,far east,north\n\"say \"\"hi\"\" \\ # 1\",0.1,1e-9\n,3,4\nlacking,,1\n12,-7,2.5\n")
	testkit.WriteFile(t, dir, "b.csv", "5,6\n3,4\n")
	testkit.WriteFile(t, dir, "none.csv", "x,y,z\n")
	names := []string{"query-2d", "rivals", dir + "/b.csv"}
	for name, source := range map[string]string{
		"mixed": "point 1 1 first\nload a.csv label=name # towns\nrandom 3\ntree kd\ninsert 2 2\nload b.csv\ndelete id=2\nquery : :",
		"named": "axes u v\nload a.csv label=name\nquery : :\naxes p q\nload a.csv label=name\ncount : :",
		"empty": "load none.csv\nstats",
	} {
		names = append(names, testkit.WriteFile(t, dir, name+".lab", source))
	}
	view := stage.View{W: 1440, H: 810, Theme: render.Themes()[0]}
	for _, name := range names {
		original := open(t, name)
		for step := original.Len() - 1; step >= 0; step -= 7 {
			fragment, err := original.Fragment(step, view)
			if err != nil {
				t.Fatal(err)
			}
			shared, err := link.Decode("#" + fragment)
			if err != nil {
				t.Fatal(err)
			}
			if source := shared.Lesson.Name + shared.Lesson.String(); strings.Contains(source, dir) {
				t.Fatalf("the link gives away a folder:\n%s", source)
			}
			opened := open(t, "#"+fragment)
			if !reflect.DeepEqual(opened.Frame(opened.Find(shared.Place, view)).Picture, original.Frame(step, view).Picture) {
				t.Fatalf("step %d of %s looks different in\n%s", step, name, shared.Lesson)
			}
		}
	}
}

// pack makes a link as another program might.
func pack(payload string) string {
	var packed bytes.Buffer
	w := zlib.NewWriter(&packed)
	_, _ = io.WriteString(w, payload)
	_ = w.Close()
	return "#v1." + base64.RawURLEncoding.EncodeToString(packed.Bytes())
}

func TestBadLinksSayWhatIsWrong(t *testing.T) {
	for _, c := range [][2]string{
		{"https://example.org/lesson.lab", "rangelab fetches nothing"},
		{"https://example.org/#top", "holds no lesson"},
		{"#v2.AAAA", "format 2"},
		{pack("{}\nrangelab 99"), "link:1: this lesson is in format 99"},
		{pack("{}\nrandom 3\nLOAD points.csv"), "link:2: a link cannot load a file"},
		{pack("{}\n" + strings.Repeat("#\n", link.MaxSize/2)), "limit of 4 MiB unpacked; share fewer points"},
		{pack("random 3"), "damaged"},
		{pack(`{"op":-1}`), "damaged"},
		{pack(`{"step":-2}`), "damaged"},
		{pack(`{"plot":[-1,0]}`), "damaged"},
		{pack(`{"zoom":[[5,5]]}`), "damaged"},
		{pack(`{"zoom":[[],[],[],[],[],[],[],[],[1,2]]}`), "damaged"},
		{pack(`{"added":[[0,1]]}`), "damaged"},
	} {
		if _, err := link.Decode(c[0]); err == nil || !strings.Contains(err.Error(), c[1]) {
			t.Errorf("%.60s: got %v, want %q", c[0], err, c[1])
		}
	}
}

func TestNoCutOrChangedLinkOpensAnotherLesson(t *testing.T) {
	whole, _ := link.Decode(frozen)
	for i := strings.Index(frozen, "#v1.") + 4; i < len(frozen); i++ {
		if _, err := link.Decode(frozen[:i]); err == nil || !strings.Contains(err.Error(), "cut short") {
			t.Fatalf("the first %d characters give %v", i, err)
		}
		if got, err := link.Decode(frozen[:i] + "_" + frozen[i+1:]); err == nil && !reflect.DeepEqual(got, whole) {
			t.Fatalf("a change to character %d passes", i)
		}
	}
	if got, err := link.Decode(frozen[:60] + "\r\n " + frozen[60:90] + "%0A" + frozen[90:] + ")."); !reflect.DeepEqual(got, whole) {
		t.Errorf("a link that was wrapped in a mail gives %v", err)
	}
}

func TestAPlacePastTheEndIsTheEnd(t *testing.T) {
	address := pack(`{"op":9223372036854775807,"step":9223372036854775807,"later":true}` + "\nrandom 5\ntree range\nquery : :")
	shared, err := link.Decode(address)
	if err != nil {
		t.Fatal(err)
	}
	timeline := open(t, address)
	if step, _ := timeline.Find(shared.Place, stage.View{}); step != timeline.Len()-1 {
		t.Errorf("got step %d of %d", step, timeline.Len())
	}
}

func TestEncodeStopsAtTheLimit(t *testing.T) {
	endless := func(yield func(lesson.Line) bool) {
		for yield(lesson.Line{Comment: "# and more"}) {
			continue
		}
	}
	if _, err := link.Encode("", endless, link.Place{}); err == nil || !strings.Contains(err.Error(), "4 MiB") {
		t.Errorf("got %v", err)
	}
}

func TestALinkKeepsAZoomOfAnyWidth(t *testing.T) {
	original := open(t, "query-2d")
	for _, span := range []geom.Interval{{Min: -2e-300, Max: 4e-300}, {Min: 0, Max: 5e-324}, {Min: 1e15, Max: 1e15 + 1}, {Min: -1e308, Max: 1e308}} {
		view := stagetest.Window(1440, 810)
		view.Zoom[0] = span
		fragment, err := original.Fragment(original.Len()-1, view)
		if err != nil {
			t.Fatal(err)
		}
		shared, err := link.Decode("#" + fragment)
		if err != nil {
			t.Fatalf("%v: %v", span, err)
		}
		opened := open(t, "#"+fragment)
		x := opened.Frame(opened.Find(shared.Place, stagetest.Window(1440, 810))).Plane.X
		if x.Span != span || x.Place(span.Min) >= x.Place(span.Max) {
			t.Errorf("a link zoomed to %v shows %v", span, x.Span)
		}
	}
}
