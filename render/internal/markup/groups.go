package markup

import (
	"fmt"
	"html"
	"slices"
	"strings"

	"rangelab/render"
)

// A nesting follows the groups of one picture, from its first shape to its last.
type nesting struct {
	open    []*render.Group // the outermost first
	written map[*render.Group]bool
	ids     map[string]int // how many groups have asked for each
}

// enter makes g, which may be nil, the innermost open group. It appends an
// element for each group that it has to open.
func (n *nesting) enter(dst []Element, g *render.Group) []Element {
	if depth := slices.Index(n.open, g); depth >= 0 || g == nil {
		n.open = n.open[:depth+1]
		return dst
	}
	dst = n.enter(dst, g.Parent)
	dst = append(dst, Element{Markup: n.tag(g), Group: true, Depth: len(n.open)})
	n.open = append(n.open, g)
	return dst
}

// tag returns a group's opening tag. A group that other shapes have interrupted
// goes on without its names, so that no item is counted twice.
func (n *nesting) tag(g *render.Group) string {
	if n.written[g] {
		return `<g class="continued">`
	}
	n.written[g] = true
	var b strings.Builder
	b.WriteString("<g")
	if g.Class != "" {
		fmt.Fprintf(&b, ` class="%s"`, html.EscapeString(g.Class))
	}
	if g.Key != (render.Key{}) {
		fmt.Fprintf(&b, ` id="%s"`, n.id(g.Key))
	}
	for _, d := range g.Data {
		fmt.Fprintf(&b, ` data-%s="%d"`, name(d.Name), d.Value)
	}
	return b.String() + ">"
}

// id returns a key as an id that is unique in the picture. Keys repeat where one
// scene is drawn twice, as in a comparison.
func (n *nesting) id(k render.Key) string {
	id := fmt.Sprintf("%s-%d-%d", name(k.Name), k.ID, k.Part)
	n.ids[id]++
	if n.ids[id] > 1 {
		return fmt.Sprintf("%s_%d", id, n.ids[id])
	}
	return id
}

// name returns s in characters that XML, HTML and a CSS selector all take as they are.
func name(s string) string {
	s = strings.Map(func(r rune) rune {
		if 'a' <= r && r <= 'z' || '0' <= r && r <= '9' {
			return r
		}
		return '-'
	}, strings.ToLower(s))
	if s == "" || s[0] < 'a' {
		return "_" + s
	}
	return s
}
