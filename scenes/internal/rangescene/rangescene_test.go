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
	tl := stagetest.Play(t, "random 16 dims=1 shape=grid\ncount 5:95")
	words := testkit.Words(tl.Frame(tl.Len()-1, stagetest.Window(1440, 810)).Picture)
	added := slices.DeleteFunc(strings.Fields(words), func(s string) bool { return s[0] != '+' || s == "+" })
	// The two end leaves are tested, and the 14 points between them are added by their subtrees' sizes.
	if slices.Sort(added); !slices.Equal(added, strings.Fields("+1 +1 +2 +2 +4 +4")) {
		t.Errorf("the labels are %v", added)
	}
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
			if err := stagetest.Legible(tl.Frame(i, window)); err != nil {
				t.Errorf("step %d: %v", i, err)
			}
		}
	}
}
