package typeset

// SystemFonts lists nothing, since a browser keeps its fonts from a page.
func SystemFonts() []Source { return nil }
