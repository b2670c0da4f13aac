package app

import (
	"slices"
	"time"

	"rangelab/internal/notation"
	"rangelab/internal/run"
	"rangelab/render"
)

var speeds = []float64{0.25, 0.5, 1, 2, 4, 8}

// How long things take at speed 1.
const (
	motionTime = 450 * time.Millisecond
	stepTime   = 1400 * time.Millisecond
	letterTime = 40 * time.Millisecond // to read one character
)

// startMotion makes the frame on show move into the next one drawn.
func (p *player) startMotion() {
	p.clock, p.from, p.tween = 0, nil, nil
	if p.frame != nil && !p.still {
		p.from = p.frame.Picture
	}
}

func (p *player) skipMotion() { p.from = nil }

// play plays on from the present step up to another.
func (p *player) play(until int) { p.playing, p.until = p.step < until, until }

func (p *player) pause() { p.playing = false }

// togglePlay pauses or plays. At the end of the lesson it plays the last operation again.
func (p *player) togglePlay() {
	last := p.doc.Timeline.Len() - 1
	switch {
	case p.playing:
		p.pause()
		return
	case p.step < last:
		p.next()
	default:
		p.startOf(p.onStage())
	}
	p.play(last)
}

// changeSpeed moves some places among the speeds.
func (p *player) changeSpeed(by int) {
	p.speed = speeds[render.Clamp(slices.Index(speeds, p.speed)+by, 0, len(speeds)-1)]
	p.notice.inform("Speed " + speedName(p.speed))
}

func speedName(speed float64) string { return notation.Number(speed) + "×" }

// advance lets time pass, and reports whether the picture changes with it.
func (p *player) advance(elapsed time.Duration) bool {
	if p.from == nil && !p.playing {
		return false
	}
	// A slow frame must not swallow the motion that follows it.
	p.clock += time.Duration(float64(min(elapsed, 100*time.Millisecond)) * p.speed)
	arrives := p.playing && p.clock >= p.stay()
	if arrives {
		p.arrive(p.pace().Next(p.step))
		p.play(p.until)
	}
	moving := p.from != nil
	if p.clock >= motionTime {
		p.skipMotion()
	}
	return moving || arrives
}

// stay returns how long playing stays at the present stop. A note, and an idea that
// sums up several steps, get the time to be read.
func (p *player) stay() time.Duration {
	sumsUp := p.step-p.pace().Previous(p.step) > 1
	if p.frame != nil && (sumsUp || p.entry().Kind == run.Note) {
		return stepTime + time.Duration(len(p.frame.Said.Caption))*letterTime
	}
	return stepTime
}

// picture returns the frame's picture, as far as the motion has come.
func (p *player) picture() *render.Picture {
	to := p.frame.Picture
	if p.from == nil || p.from.W != to.W || p.from.H != to.H {
		return to
	}
	if p.tween == nil {
		p.tween = render.NewTween(p.from, to)
	}
	return p.tween.At(float64(p.clock) / float64(motionTime))
}
