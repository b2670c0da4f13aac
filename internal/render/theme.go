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
	Text: rgb(0x1a1e27), Muted: rgb(0x5b6579),
	Accent: rgb(0x1d4ed8), OnAccent: rgb(0xffffff),
	Split: rgb(0xc45200), Alert: rgb(0xc01c28),
	Node: rgb(0xffffff), NodeEdge: rgb(0x7d869b), OnNode: rgb(0x1a1e27),
	Grey: rgb(0xb7bcc7), OnGrey: rgb(0x1a1e27),
	Black: rgb(0x14171e), OnBlack: rgb(0xffffff),
	Hues: []Color{rgb(0x0072b2), rgb(0x009e73), rgb(0xcc6f9f), rgb(0xe69f00), rgb(0x7c5cd6)},
}, {
	Name:  "dark",
	Stage: rgb(0x272c38), Panel: rgb(0x1c2029), Card: rgb(0x2d3341),
	Border: rgb(0x4d566a), Faint: rgb(0x3d4456),
	Text: rgb(0xeef0f5), Muted: rgb(0xaab2c4),
	Accent: rgb(0x8ab4ff), OnAccent: rgb(0x10141c),
	Split: rgb(0xffa457), Alert: rgb(0xff8f8f),
	Node: rgb(0xf6f7fa), NodeEdge: rgb(0x98a1b5), OnNode: rgb(0x1a1e27),
	Grey: rgb(0x90959f), OnGrey: rgb(0x0c0e13),
	Black: rgb(0x000000), OnBlack: rgb(0xffffff),
	Hues: []Color{rgb(0x56b4e9), rgb(0x2fcfa0), rgb(0xe892bd), rgb(0xf0b429), rgb(0xab92f5)},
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
func (t *Theme) Ink(c Color) Color { return Mix(c, t.Text, 0.35) }
