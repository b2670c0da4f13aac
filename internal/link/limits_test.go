package link_test

import (
	"strings"
	"testing"

	"rangelab/internal/catalogue"
	"rangelab/internal/library"
	"rangelab/internal/run"
)

func TestALinkIsHeldToALessonsLimits(t *testing.T) {
	for source, want := range map[string]string{
		"random 50000 dims=6":                         "the limit is 2 GiB",
		"random 50000 dims=6\ntree scan\ncompare rt":  "the limit is 2 GiB",
		"random 10000001":                             "10,000,000",
		"point 1 2 3 4 5 6 7 8 9":                     "8 coordinates",
		"note " + strings.Repeat("long", 1<<18) + "!": "1 MiB",
	} {
		_, err := catalogue.All.Open(library.Request{Name: pack("{}\n" + source)}, run.Setting{})
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.50q: got %v, want %q", source, err, want)
		}
	}
}
