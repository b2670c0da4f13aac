package app

import (
	"fmt"

	"rangelab/internal/export"
	"rangelab/internal/scenes/stage"
)

func (a *App) export() {
	a.openChooser(&chooser{
		title: "Export this picture as PNG or SVG", verb: "Export", extensions: export.Extensions(), writing: true,
		use: func(path string) error {
			view := a.view
			view.Mode, view.Hover = stage.Export, stage.Target{}
			err := export.Write(path, a.timeline.Frame(a.step, view).Picture, 2)
			if err == nil {
				a.inform("Exported " + path)
			}
			return err
		},
	}, fmt.Sprintf("%s-%d.png", a.baseName(), a.step+1))
}
