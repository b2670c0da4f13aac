package rangescene_test

import (
	"slices"
	"strings"
	"testing"

	"rangelab/internal/scenes/stage/stagetest"
	"rangelab/internal/testkit"
)

func TestACountLabelsEachSubtreeThatItAdds(t *testing.T) {
	tl := stagetest.Open(t, "cities")
	words := testkit.Words(tl.Frame(tl.Len()-1, stagetest.Window(1440, 810)).Picture)
	added := slices.DeleteFunc(strings.Fields(words), func(s string) bool { return s[0] != '+' })
	slices.Sort(added)
	// With the leaf that ends the low path, they make up the 38 points of the subset on show.
	if want := strings.Fields("+1 +1 +1 +10 +10 +2 +2 +5 +5"); !slices.Equal(added, want) {
		t.Errorf("the labels are %v, want %v", added, want)
	}
	stagetest.Expect(t, words, "38 of 78")
}
