package e2e

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/rogpeppe/go-internal/testscript"
)

// TestReleasedLessonsStillOpen runs lessons as earlier releases saved them.
func TestReleasedLessonsStillOpen(t *testing.T) {
	testscript.Run(t, testscript.Params{Dir: "testdata/released", RequireExplicitExec: true, Cmds: map[string]func(*testscript.TestScript, bool, []string){
		// fields GOT WANT compares two files of JSON objects. A later release may add fields.
		"fields": func(ts *testscript.TestScript, _ bool, args []string) {
			got, want := objects(ts, args[0]), objects(ts, args[1])
			for i := range min(len(got), len(want)) {
				dropNew(got[i], want[i])
			}
			if diff := cmp.Diff(want, got); diff != "" || len(want) == 0 {
				ts.Fatalf("the answers differ (−want +got):\n%s", diff)
			}
		},
	}})
}

func objects(ts *testscript.TestScript, file string) (all []map[string]any) {
	for line := range strings.Lines(ts.ReadFile(file)) {
		var object map[string]any
		ts.Check(json.Unmarshal([]byte(line), &object))
		all = append(all, object)
	}
	return all
}

func dropNew(got, want map[string]any) {
	for key, value := range got {
		inner, isObject := value.(map[string]any)
		if _, old := want[key]; !old {
			delete(got, key)
		} else if wanted, ok := want[key].(map[string]any); isObject && ok {
			dropNew(inner, wanted)
		}
	}
}
