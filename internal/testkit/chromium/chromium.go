// Package chromium starts a headless browser for a test.
package chromium

import (
	"context"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
)

// patience is how long a browser may live, so that a test that hangs says where.
const patience = 5 * time.Minute

// Start returns a chromedp context on a blank tab of a new browser, which has
// an empty profile and ends with the test. The extra flags are written as on a
// command line, such as "--window-size=800,600". The GPU is off unless one of
// them names SwiftShader. Without Chromium the test skips, or fails if CI is set.
func Start(t testing.TB, extraFlags ...string) context.Context {
	t.Helper()
	path, err := exec.LookPath("chromium")
	if err != nil && os.Getenv("CI") != "" {
		t.Fatalf("CI must drive a real browser: %v", err)
	} else if err != nil {
		t.Skip("chromium is not installed")
	}
	flags := []string{
		"--headless", "--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-component-update",
		"--disable-sync", "--disable-dev-shm-usage", "--force-color-profile=srgb",
	}
	if !slices.ContainsFunc(extraFlags, func(f string) bool { return strings.Contains(f, "swiftshader") }) {
		flags = append(flags, "--disable-gpu")
	}
	// chromedp makes and removes the profile, and leaves the sandbox on for all but root.
	options := []chromedp.ExecAllocatorOption{chromedp.ExecPath(path)}
	for _, flag := range append(flags, extraFlags...) {
		if name, value, valued := strings.Cut(strings.TrimPrefix(flag, "--"), "="); valued {
			options = append(options, chromedp.Flag(name, value))
		} else {
			options = append(options, chromedp.Flag(name, true))
		}
	}
	ctx, expire := context.WithTimeout(context.Background(), patience)
	t.Cleanup(expire)
	ctx, free := chromedp.NewExecAllocator(ctx, options...)
	t.Cleanup(free)
	ctx, quit := chromedp.NewContext(ctx)
	t.Cleanup(quit)
	if err := chromedp.Do(ctx); err != nil {
		t.Fatalf("starting %s: %v", path, err)
	}
	return ctx
}
