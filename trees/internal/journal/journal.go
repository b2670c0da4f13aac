// Package journal keeps the versions of a structure, at the cost of what changed
// between them.
package journal

import (
	"unsafe"

	"rangelab/trees"
)

// A Journal holds changes of type C, each of which is its own inverse, and for
// each version S, the few values that the changes do not cover. It runs from the
// first Mark on. The zero value has no versions.
type Journal[C, S any] struct {
	log     []C
	applied int // how much of the log is in force
	marks   []mark[S]
	past    int // how many marks the present state descends from
}

type mark[S any] struct {
	applied int
	state   S
}

// Running reports whether changes must be added.
func (j *Journal[C, S]) Running() bool { return j.past > 0 }

// Add records a change that is in force, and forgets any later versions.
func (j *Journal[C, S]) Add(c C) {
	j.Branch()
	j.log = append(j.log, c)
	j.applied++
}

// Branch forgets the versions after the present one, and lets go of what they hold.
func (j *Journal[C, S]) Branch() {
	clear(j.log[j.applied:])
	clear(j.marks[j.past:])
	j.log, j.marks = j.log[:j.applied], j.marks[:j.past]
}

// Mark names the present state.
func (j *Journal[C, S]) Mark(state S) trees.Version {
	j.Branch()
	j.marks = append(j.marks, mark[S]{j.applied, state})
	j.past++
	return trees.Version(j.past - 1)
}

// Last returns the state that the present one descends from. The journal must be running.
func (j *Journal[C, S]) Last() *S { return &j.marks[j.past-1].state }

// Seek calls flip on each change on the way to a version, and then Last is that
// version's state. It reports whether the version exists.
func (j *Journal[C, S]) Seek(v trees.Version, flip func(*C)) bool {
	if v < 0 || int(v) >= len(j.marks) {
		return false
	}
	for ; j.applied > j.marks[v].applied; j.applied-- {
		flip(&j.log[j.applied-1])
	}
	for ; j.applied < j.marks[v].applied; j.applied++ {
		flip(&j.log[j.applied])
	}
	j.past = int(v) + 1
	return true
}

// Bytes returns the size of the way to the present state, where each change
// holds so many bytes more outside itself.
func (j *Journal[C, S]) Bytes(outside uintptr) int64 {
	return int64(j.applied)*int64(unsafe.Sizeof(*new(C))+outside) + int64(j.past)*int64(unsafe.Sizeof(mark[S]{}))
}
