package svg_test

import (
	"regexp"
	"strings"
	"testing"

	"rangelab/render"
	"rangelab/render/svg"
)

func TestGroups(t *testing.T) {
	tree := &render.Group{Class: "tree"}
	grey := &render.Group{Parent: tree, Class: "node grey", Key: render.Key{Name: "Y tree", ID: 3, Part: 7}}
	folded := &render.Group{Parent: tree, Class: "folded", Data: []render.Datum{{Name: "grey", Value: 2}, {Name: "black", Value: 0}}}
	twin := *grey
	odd := &render.Group{Class: `"<&`, Key: render.Key{Name: `1"`, ID: -1}, Data: []render.Datum{{Name: "a b", Value: -1}}}
	for _, c := range []struct {
		name   string
		groups []*render.Group // of one dot each
		want   string          // with o for a dot
	}{
		{
			"nested", []*render.Group{nil, tree, grey, grey, folded, tree, nil},
			`o<g class="tree">o<g class="node grey" id="y-tree-3-7">oo</g><g class="folded" data-grey="2" data-black="0">o</g>o</g>o`,
		},
		{
			"a key used twice", []*render.Group{grey, &twin},
			`<g class="tree"><g class="node grey" id="y-tree-3-7">o</g><g class="node grey" id="y-tree-3-7_2">o</g></g>`,
		},
		{
			"interrupted", []*render.Group{folded, tree, folded},
			`<g class="tree"><g class="folded" data-grey="2" data-black="0">o</g>o<g class="continued">o</g></g>`,
		},
		{"marks in names", []*render.Group{odd}, `<g class="&#34;&lt;&amp;" id="_1---1-0" data-a-b="-1">o</g>`},
	} {
		var p render.Picture
		for _, g := range c.groups {
			dot := render.Circle(render.Pt(1, 1), 1, render.Color{A: 255})
			dot.Group = g
			p.Add(dot)
		}
		var out strings.Builder
		if err := svg.Write(&out, &p); err != nil {
			t.Fatal(err)
		}
		got := regexp.MustCompile(`(?s)^.*<rect.*?>|</svg>|\n`).ReplaceAllString(out.String(), "")
		if got = regexp.MustCompile(`<circle.*?>`).ReplaceAllString(got, "o"); got != c.want {
			t.Errorf("%s: got\n%s, want\n%s", c.name, got, c.want)
		}
	}
}
