package scenes

import (
	"fmt"
	"slices"
	"strings"

	"rangelab/internal/lesson"
	"rangelab/internal/run"
	"rangelab/internal/stage"
)

// dated ends a note whose numbers the user's changes may have made untrue.
const dated = " (Written before your changes.)"

// sayStill returns the caption for own, one side's part in op.
func sayStill(op, own *run.Op, previous stage.Entry, altered bool) string {
	switch s := op.Line.Statement.(type) {
	case lesson.Note:
		afterOwn := previous.Op != nil && !previous.Implied() && previous.Line.Number == 0 && previous.Kind != run.Note
		if op.Line.Number > 0 && (altered || afterOwn) && strings.ContainsAny(string(s), "0123456789") {
			return string(s) + dated
		}
		return string(s)
	case lesson.Shadow, lesson.Clients, lesson.Explain:
		return "That line is for the other structure, so this one stays as it is."
	case lesson.Compare:
		if s.Name == "" {
			return "The comparison ends here."
		}
		return fmt.Sprintf("From here on each operation runs on both structures, on the same %s.", op.World.Holding(op.N))
	}
	return fmt.Sprintf("This structure is static, so it is built again from nothing, on %s.", stage.Points(own.N))
}

// firstAlteration returns the index of the first line by which the user has
// changed the points or the structure of the lesson's file.
func firstAlteration(lines []lesson.Line) int {
	for i, line := range lines {
		if line.Number == 0 && alters(line.Statement) || line.Number > 0 && alters(line.Removed) {
			return i
		}
	}
	return len(lines)
}

func alters(s lesson.Statement) bool {
	switch s.(type) {
	case lesson.Point, lesson.Random, lesson.Load, lesson.Tree, lesson.Shadow, lesson.Clients:
		return true
	}
	return lesson.IsUpdate(s)
}

// lostItsSubject reports whether the operation before line i has been removed.
func lostItsSubject(lines []lesson.Line, i int) bool {
	for _, line := range slices.Backward(lines[:i]) {
		_, explained := line.Removed.(lesson.Explain)
		if line.Number > 0 && (explained || lesson.IsQuestion(line.Removed)) {
			return true
		} else if _, isNote := line.Statement.(lesson.Note); line.Statement != nil && !isNote {
			break
		}
	}
	return false
}

// DatedNotes returns how many notes have numbers that the user's changes may have made untrue.
func (t *timeline) DatedNotes() (count int) {
	for _, e := range t.entries {
		if n, ok := e.Sides[0].Script.(still); ok && strings.HasSuffix(n.caption, dated) {
			count++
		}
	}
	return count
}
