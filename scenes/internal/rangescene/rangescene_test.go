package rangescene_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"rangelab/internal/stage/stagetest"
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

func TestHalfBalancedTreesShowTheirRepairs(t *testing.T) {
	for _, y := range []string{"", " %[1]d"} {
		source := "tree range last=half\n"
		for _, x := range []int{10, 20, 30, 40, 50, 60, 55, 57, -10, -20, -60, -30} {
			source += fmt.Sprintf(map[bool]string{true: "insert %d", false: "delete %d"}[x > 0]+y+"\n", max(x, -x))
		}
		tl, window := stagetest.Play(t, source), stagetest.Window(1024, 640)
		stagetest.Expect(t, stagetest.Captions(tl, window),
			"It is red, so that no path gains", "In a single rotation, node 20 moves up and 10 goes down.", "A double rotation starts",
			"The colours follow the rotation: node 20 turns plain and 10 turns red.", "a red uncle", "have lost a plain node", "forced 1 rotation and no rebuild")
		for i := range tl.Len() {
			if err := testkit.Legible(tl.Frame(i, window).Picture); err != nil {
				t.Errorf("step %d: %v", i, err)
			}
		}
	}
}
