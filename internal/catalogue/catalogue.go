// Package catalogue is how rangelab's own window and commands reach the structures
// and edit a timeline. Package scenes fills the catalogue in, but does not export it,
// since its types change between releases.
package catalogue

import (
	"rangelab/internal/stage"
	_ "rangelab/scenes" // sets stage.Registered before All is initialised
)

// All is all that a lesson can name.
var All = stage.Registered
