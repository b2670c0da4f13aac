package rangetree_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"rangelab/geom"
	"rangelab/trees"
	"rangelab/trees/internal/leaftree"
	"rangelab/trees/rangetree"
)

func TestDeletionsDoNotLowerTheSlackPastTheLimit(t *testing.T) {
	// ε log n / (d−1) is just above 1 at 64 points, and below it at 32.
	o := rangetree.Options{Growth: rangetree.Log, Eps: 0.9}
	free := random(t, 64, 6, o)
	nodes := free.Stats().Nodes
	o.Memory = int64(nodes) * leaftree.NodeBytes
	held := random(t, 64, 6, o)
	for id := range geom.ID(32) {
		free.Delete(id)
		held.Delete(id)
	}
	if free.Slack() != 1 || free.Stats().Nodes <= nodes {
		t.Fatalf("with no limit, the slack is %d and %d nodes became %d", free.Slack(), nodes, free.Stats().Nodes)
	}
	if err := held.Check(); err != nil || held.Slack() != 2 || held.Stats().Nodes > nodes {
		t.Errorf("the slack is %d and %d nodes became %d: %v", held.Slack(), nodes, held.Stats().Nodes, err)
	}
}

func TestARefusalNamesTheLeastSlackThatFits(t *testing.T) {
	p, _ := geom.Random(500, 5, geom.Uniform, 1)
	fits := func(slack int, memory int64) (bool, string) {
		_, err := rangetree.New(p, rangetree.Options{Slack: slack, Memory: memory})
		if refused, ok := errors.AsType[*trees.SizeError](err); ok {
			return false, refused.Advice
		}
		return err == nil, ""
	}
	const memory = 500_000
	least := 1
	for ok, _ := fits(least, memory); !ok; ok, _ = fits(least, memory) {
		least++
	}
	if _, advice := fits(1, memory); least < 3 || !strings.Contains(advice, fmt.Sprintf("slack=%d,", least)) {
		t.Errorf("the least is %d, and the advice is %q", least, advice)
	}
	if _, advice := fits(1, 1000); !strings.Contains(advice, "not enough") {
		t.Errorf("where no slack fits, the advice is %q", advice)
	}
}
