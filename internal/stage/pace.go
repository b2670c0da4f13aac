package stage

import (
	"rangelab/internal/words"
	"rangelab/render"
)

// A Pace moves through a timeline by ideas or by single steps. Its stops, which
// count from 0, are the last step of each idea, or else all the steps.
type Pace struct {
	Timeline Timeline
	ByIdeas  bool
}

// Unit returns the word for what lies between two stops.
func (p Pace) Unit() string {
	if p.ByIdeas {
		return "idea"
	}
	return "step"
}

// Stops returns the number of stops.
func (p Pace) Stops() int { return p.StopAt(p.Timeline.Len()-1) + 1 }

// StopAt returns the first stop that is not before a step.
func (p Pace) StopAt(step int) int {
	if p.ByIdeas {
		return p.Timeline.IdeaAt(step)
	}
	return render.Clamp(step, 0, p.Timeline.Len()-1)
}

// Step returns the step of a stop, or of the nearest that there is.
func (p Pace) Step(stop int) int {
	if p.ByIdeas {
		_, stop = p.Timeline.Idea(stop)
	}
	return render.Clamp(stop, 0, p.Timeline.Len()-1)
}

// Round returns the step of the first stop that is not before a step.
func (p Pace) Round(step int) int { return p.Step(p.StopAt(step)) }

// Next returns the step of the first stop after a step, or the last step.
func (p Pace) Next(step int) int { return p.Round(step + 1) }

// Previous returns the step of the last stop before a step, or that step if there is none.
func (p Pace) Previous(step int) int { return min(p.Step(p.StopAt(step)-1), step) }

// At returns the pace by which a step is named: one inside an idea goes by its own number.
func (p Pace) At(step int) Pace {
	p.ByIdeas = p.ByIdeas && p.Round(step) == step
	return p
}

// Counter says where a step is, as in "idea 9 of 16".
func (p Pace) Counter(step int) string {
	p = p.At(step)
	return p.Unit() + " " + words.Int(p.StopAt(step)+1) + " of " + words.Int(p.Stops())
}
