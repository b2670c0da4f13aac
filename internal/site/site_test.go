package site

import (
	"net/http"
	"net/http/httptest"
	"testing"

	"rangelab/internal/testkit"
)

func TestOnlyTheSiteIsServed(t *testing.T) {
	dir := t.TempDir()
	for _, name := range append([]string{"marks.csv"}, files...) {
		testkit.WriteFile(t, dir, name, name)
	}
	handler, err := Handler(dir)
	if err != nil {
		t.Fatal(err)
	}
	for path, want := range map[string]string{"/": index, "/" + program + "?v=1": program, "/marks.csv": "404 page not found\n"} {
		answer := httptest.NewRecorder()
		if handler.ServeHTTP(answer, httptest.NewRequest(http.MethodGet, path, nil)); answer.Body.String() != want {
			t.Errorf("%s gives %q", path, answer.Body)
		}
	}
}
