// Package e2e has no code but tests, which use rangelab from outside: its
// commands, its window on an X server, its site in Chromium, and its library from
// another module. The files in testdata/released were written by earlier
// releases, and never change.
package e2e
