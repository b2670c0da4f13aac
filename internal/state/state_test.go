package state_test

import (
	"testing"

	"rangelab/internal/lesson"
	"rangelab/internal/state"
)

func TestConcurrentWriterEndsOnTheLastDraft(t *testing.T) {
	const last = 200
	dir := t.TempDir()
	store := state.In(dir)
	for step := range last + 1 {
		store.Keep([]state.Draft{{Lesson: lesson.Lesson{Name: "draft"}, Step: step}})
		if err := store.Err(); err != nil {
			t.Fatal(err)
		}
	}
	if err := store.Close(); err != nil {
		t.Fatal(err)
	}
	if found := state.In(dir).Orphans(); len(found) != 1 || found[0].Step != last {
		t.Errorf("the next window finds %+v, want one draft at step %d", found, last)
	}
}
