package words_test

import (
	"testing"

	"rangelab/internal/words"
)

func TestPlurals(t *testing.T) {
	for noun, want := range map[string]string{"leaf": "leaves", "copy": "copies", "key": "keys", "array": "arrays", "grey node": "grey nodes"} {
		if got := words.Count(2, noun); got != "2 "+want {
			t.Errorf("got %q, want 2 %s", got, want)
		}
	}
}
