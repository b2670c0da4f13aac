package app

// A Page is the web page around the window.
type Page interface{}

// pageActions returns the toolbar's buttons that only a browser has.
func (a *App) pageActions() []action { return nil }
