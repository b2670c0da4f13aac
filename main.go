//go:build !js

// Rangelab shows how range-searching structures work, one step at a time.
package main

import (
	"os"

	"rangelab/internal/app"
	"rangelab/internal/cli"
)

func main() {
	os.Exit(cli.Main(os.Args[1:], cli.System{In: os.Stdin, Out: os.Stdout, Err: os.Stderr, Window: app.Run}))
}
