package app

import (
	"os"
	"reflect"
	"strings"
	"testing"

	"rangelab/internal/link"
	"rangelab/internal/textfile"
	"rangelab/internal/widget"
)

// A visitor is a user in a browser, and also its Page.
type visitor struct {
	*user
	uploads   textfile.Uploads
	inbox     inbox
	clipboard string
	picking   bool
}

func (v *visitor) Address() string                    { return "https://example.org/lab/" }
func (v *visitor) Copy(address string, copied func()) { v.clipboard = address; copied() }
func (v *visitor) Upload([]string)                    { v.picking = true }

func browse(t *testing.T) *visitor {
	v := &visitor{user: open(t, plane)}
	textfile.ReadFrom(&v.uploads)
	t.Cleanup(func() { textfile.ReadFrom(nil) })
	v.page = v
	return v
}

// upload takes pairs of a name and a content.
func (v *visitor) upload(files ...string) {
	var names []string
	for i := 0; i < len(files); i += 2 {
		v.uploads.Add(files[i], []byte(files[i+1]))
		names = append(names, files[i])
	}
	v.inbox.receive(v.App, names)
	v.rest()
}

const (
	uploadedPoints = "name,a,b,c\nOslo,1,2,3\nBergen,4,6,5\nVik,9,7,8\n"
	uploadedLesson = "title Towns\nload data/Towns.csv columns=a,b,c\ntree range\nquery 0:5 : :\nnote \"It finds 2.\"\n"
)

func TestASharedLinkRestoresThePicture(t *testing.T) {
	v := browse(t)
	v.upload("towns.csv", uploadedPoints, "towns.lab", uploadedLesson)
	v.command("insert 2 2 2")
	v.press(widget.End)
	v.player.view.Plot, v.player.view.Flat = [2]int{2, 0}, true
	v.rest()
	v.at = v.player.frame.Plane.Rect.Centre()
	v.do(widget.Input{Wheel: 2})
	v.menu("Share")
	v.rest()
	v.sees("Copied a link to idea")
	v.sees("Written before your changes")

	student := browse(t)
	student.opener.follow(v.clipboard, func() {})
	student.rest()
	if !strings.HasPrefix(v.clipboard, "https://example.org/lab/#v1.") || !reflect.DeepEqual(student.player.frame.Picture, v.player.frame.Picture) {
		t.Errorf("%s opens another picture", v.clipboard)
	}
	if student.unsaved() {
		t.Error("a link counts as unsaved work")
	}
}

func TestALessonTooLargeToShareSaysSo(t *testing.T) {
	v := browse(t)
	v.upload("long.lab", strings.Repeat("#"+strings.Repeat("x", 1<<19)+"\n", link.MaxSize>>19))
	v.menu("Share")
	if v.sees("the limit of 4 MiB"); v.clipboard != "" {
		t.Error("a link was copied all the same")
	}
}

func TestABadLinkKeepsTheLesson(t *testing.T) {
	v := browse(t)
	v.menu("Share")
	before := v.doc.Timeline
	v.opener.follow(v.clipboard[:len(v.clipboard)-9], func() {})
	v.rest()
	v.sees("cut short or damaged")
	if v.press(widget.Enter); v.dialogs.IsOpen() || v.doc.Timeline != before {
		t.Error("closing the message does not give the lesson back")
	}
}

func TestALessonWaitsForItsPointFile(t *testing.T) {
	v := browse(t)
	if v.press("ctrl+o"); !v.picking || v.dialogs.IsOpen() {
		t.Error("Open does not leave the choice to the browser")
	}
	v.upload("towns.lab", uploadedLesson)
	v.sees("towns.lab:2: data/Towns.csv has not been uploaded")
	v.upload("towns.csv", uploadedPoints)
	if v.doc.Timeline.Title() != "Towns" {
		t.Errorf("the window shows %s", v.doc.Timeline.Title())
	}
	v.upload("towns.csv", uploadedPoints)
	v.sees("Open towns.csv")
	if v.press(widget.Enter); v.doc.Timeline.Title() != "towns.csv" {
		t.Errorf("a point file alone opens %s", v.doc.Timeline.Title())
	}
	v.upload("a.lab", "", "b.lab", "")
	v.sees("a.lab and b.lab are lessons")
	v.upload("a.csv", "1,2\n", "b.txt", "3 4\n")
	v.sees("Uploaded a.csv, b.txt")
}

func TestSavingAsksOnlyForAName(t *testing.T) {
	t.Chdir(t.TempDir()) // off a browser, package safefile writes here
	v := browse(t)
	v.upload("towns.csv", uploadedPoints, "towns.lab", uploadedLesson)
	v.press("ctrl+s")
	v.write("up/mine")
	v.press(widget.Enter)
	v.sees("type a name with no folder")
	v.press("ctrl+u")
	v.write("mine")
	v.press(widget.Enter)
	if saved, err := os.ReadFile("mine.lab"); !strings.Contains(string(saved), "\nload data/Towns.csv columns=a,b,c\n") {
		t.Errorf("saved %q, %v", saved, err)
	}
}
