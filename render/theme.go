package render

// A Theme is a set of colours, named by their jobs.
type Theme struct {
	Name string

	Stage, Panel, Card Color // backgrounds
	Border, Faint      Color // lines that should recede
	Text, Muted        Color
	Accent, OnAccent   Color // the query and the controls
	Split, Alert       Color // the split node; imbalance and errors

	Node, NodeEdge, OnNode Color // a node that nothing has visited
	Grey, OnGrey           Color
	Black, OnBlack         Color

	Hues []Color // tell subsets apart, beside their letters
}

func rgb(v uint32) Color { return Color{R: uint8(v >> 16), G: uint8(v >> 8), B: uint8(v), A: 255} }

// Themes lists the themes. The first is the default.
func Themes() []*Theme { return themes }

var themes = []*Theme{{
	Name:  "light",
	Stage: rgb(0xffffff), Panel: rgb(0xf3f4f8), Card: rgb(0xffffff),
	Border: rgb(0xcdd2dc), Faint: rgb(0xdfe2e9),
	Text: rgb(0x1a1e27), Muted: rgb(0x475063),
	Accent: rgb(0x1640b8), OnAccent: rgb(0xffffff),
	Split: rgb(0x943c00), Alert: rgb(0xa3121e),
	Node: rgb(0xffffff), NodeEdge: rgb(0x7d869b), OnNode: rgb(0x1a1e27),
	Grey: rgb(0xb7bcc7), OnGrey: rgb(0x1a1e27),
	Black: rgb(0x14171e), OnBlack: rgb(0xffffff),
	Hues: []Color{rgb(0x0072b2), rgb(0x009e73), rgb(0xcc6f9f), rgb(0xe69f00), rgb(0x9270ea)},
}, {
	Name:  "dark",
	Stage: rgb(0x272c38), Panel: rgb(0x1c2029), Card: rgb(0x2d3341),
	Border: rgb(0x4d566a), Faint: rgb(0x3d4456),
	Text: rgb(0xf5f6f9), Muted: rgb(0xd3d9e4),
	Accent: rgb(0xb4d2ff), OnAccent: rgb(0x10141c),
	Split: rgb(0xffb673), Alert: rgb(0xffa8a0),
	Node: rgb(0xf6f7fa), NodeEdge: rgb(0x98a1b5), OnNode: rgb(0x1a1e27),
	Grey: rgb(0x90959f), OnGrey: rgb(0x0c0e13),
	Black: rgb(0x000000), OnBlack: rgb(0xffffff),
	Hues: []Color{rgb(0x3d96e8), rgb(0x45cf8a), rgb(0xd465a5), rgb(0xe0b020), rgb(0xd6c4ff)},
}, {
	Name:  "print",
	Stage: rgb(0xffffff), Panel: rgb(0xffffff), Card: rgb(0xffffff),
	Border: rgb(0x999999), Faint: rgb(0xdddddd),
	Text: rgb(0x000000), Muted: rgb(0x444444),
	Accent: rgb(0x222222), OnAccent: rgb(0xffffff),
	Split: rgb(0x000000), Alert: rgb(0x000000),
	Node: rgb(0xffffff), NodeEdge: rgb(0x6b6b6b), OnNode: rgb(0x000000),
	Grey: rgb(0xb4b4b4), OnGrey: rgb(0x000000),
	Black: rgb(0x000000), OnBlack: rgb(0xffffff),
	Hues: []Color{rgb(0x202020), rgb(0x909090), rgb(0x484848), rgb(0xa8a8a8), rgb(0x686868)},
}}

// ThemeNamed returns a theme, or nil if there is none of that name.
func ThemeNamed(name string) *Theme {
	for _, t := range themes {
		if t.Name == name {
			return t
		}
	}
	return nil
}

// Hue returns the colour of the i-th subset.
func (t *Theme) Hue(i int) Color { return t.Hues[i%len(t.Hues)] }

// Tint returns a wash of c over the stage.
func (t *Theme) Tint(c Color, strength float64) Color { return Mix(t.Stage, c, strength) }

// Ink returns a hue made fit for text.
func (t *Theme) Ink(c Color) Color { return Mix(c, t.Text, 0.66) }
