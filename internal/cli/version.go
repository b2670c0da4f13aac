package cli

import "runtime/debug"

// released is the version of a release, which internal/tools/release sets at link time.
var released string

// version returns the release's version, or else the one that Go derives from
// the checkout's tag or commit. A build that knows neither is "devel".
func version() string {
	if released != "" {
		return released
	}
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" && info.Main.Version != "(devel)" {
		return info.Main.Version
	}
	return "devel"
}
