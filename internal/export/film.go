package export

import (
	"image"
	"io"
	"reflect"
	"slices"
	"sync"
	"time"
	"unicode/utf8"

	"rangelab/internal/stage"
	"rangelab/render"
	"rangelab/render/gif"
	"rangelab/render/raster"
)

// The pace of an animation. Its motion takes about as long as the window's.
const (
	motionFrames = 9
	frameTime    = 50 * time.Millisecond
	leastHold    = 1400 * time.Millisecond
	mostHold     = 20 * time.Second
	letterTime   = 50 * time.Millisecond // to read one character
	lastHold     = 2 * time.Second       // more, before it starts again
)

// drawnAtOnce is how many frames are drawn side by side.
const drawnAtOnce = 3

// newFilm returns a GIF in which each step moves into the next.
func newFilm(w io.Writer, o setting) document {
	film, left := gif.New(w), o.steps
	var last *render.Picture
	return document{close: film.Close, add: func(s slide) error {
		hold := leastHold
		if o.view.Mode != stage.Bare {
			hold = min(max(hold, time.Duration(utf8.RuneCountInString(s.caption))*letterTime), mostHold)
		}
		if left--; left == 0 {
			hold += lastHold
		}
		for batch := range slices.Chunk(motion(last, s.picture), drawnAtOnce) {
			for i, m := range drawAll(batch, o.scale) {
				shown := frameTime
				if batch[i] == s.picture {
					shown = hold
				}
				if err := film.Add(m, shown); err != nil {
					return err
				}
			}
		}
		last = s.picture
		return nil
	}}
}

// motion returns the frames that lead from a picture, if there is one, up to and
// including the next.
func motion(from, to *render.Picture) (frames []*render.Picture) {
	if from != nil {
		tween := render.NewTween(from, to)
		for i := 1; i < motionFrames; i++ {
			frames = append(frames, tween.At(float64(i)/motionFrames))
		}
		if reflect.DeepEqual(frames[0], frames[len(frames)-1]) {
			frames = nil // nothing moves
		}
	}
	return append(frames, to)
}

func drawAll(pictures []*render.Picture, scale float64) []*image.RGBA {
	images := make([]*image.RGBA, len(pictures))
	var drawing sync.WaitGroup
	for i, p := range pictures {
		drawing.Go(func() { images[i] = raster.Draw(p, scale) })
	}
	drawing.Wait()
	return images
}
