package scenes_test

import (
	"reflect"
	"testing"

	"rangelab/internal/lesson"
)

// Starting a shadow or clients again touches the structure, even if no update follows.
func TestARefusedEditLeavesTheCopiesWorking(t *testing.T) {
	for _, copies := range []string{
		"tree half\nclients 2 protocol=cells\ncount : client=1\ninsert 1",
		"tree weight\nclients 2 protocol=path\ncount : client=1\ninsert 1",
		"tree range\nshadow copy\ncrash\ninsert 1",
	} {
		source := "random 5 dims=1\n" + copies
		tl, fresh := timeline(t, source), timeline(t, source+"\ninsert 2")
		if _, err := tl.Add(1, lesson.Line{Statement: lesson.Tree{Name: "kd"}}); err == nil {
			t.Fatalf("a new tree line in the middle is accepted:\n%s", source)
		}
		insert, _ := lesson.ParseLine("insert 2")
		if _, err := tl.Add(len(tl.Entries())-1, insert); err != nil {
			t.Fatal(err)
		}
		for step := range fresh.Len() {
			if !reflect.DeepEqual(tl.Frame(step, usual).Picture, fresh.Frame(step, usual).Picture) {
				t.Fatalf("step %d differs from a fresh run of\n%s", step+1, source)
			}
		}
	}
}
