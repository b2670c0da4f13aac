package scenes_test

import (
	"strings"
	"testing"
)

func TestHeapLessonsShowWhatTheirNotesPromise(t *testing.T) {
	for name, phrases := range map[string][]string{
		"pst": {"node 49 holds (21, 97). The point goes", "(3, 61) is gone, which leaves 14 points. That took 5 grey nodes and 2 rotations"},
		"rt":  {"RT-tree on 4,096 points is ready", "46 grey nodes on search paths and 3,305 black nodes"},
	} {
		said := captions(open(t, name))
		for _, phrase := range phrases {
			if !strings.Contains(said, phrase) {
				t.Errorf("%s never says %q", name, phrase)
			}
		}
	}
	const sameCount = "Counting took 192 grey nodes and no black ones"
	rt := open(t, "rt").Lesson()
	if said := captions(timeline(t, strings.ReplaceAll(rt.String(), "tree rt", "tree range"))); !strings.Contains(said, sameCount) {
		t.Errorf("the range tree never says %q", sameCount)
	}
}
