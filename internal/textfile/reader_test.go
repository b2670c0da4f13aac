package textfile_test

import (
	"errors"
	"io"
	"strings"
	"testing"

	"rangelab/internal/textfile"
)

func TestALineMayBeAsLongAsTheLimit(t *testing.T) {
	for extra, want := range []error{nil, textfile.ErrLongLine} {
		_, err := io.ReadAll(textfile.NewReader(strings.NewReader("a\r\n"+strings.Repeat("b", textfile.MaxLine+extra)+"\r\nc"), "f"))
		if !errors.Is(err, want) {
			t.Errorf("%d over: got %v, want %v", extra, err, want)
		}
	}
}
