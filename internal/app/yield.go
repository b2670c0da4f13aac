//go:build !js

package app

// yield is for background work to call often. Only a browser needs it.
func yield() {}
