package typeset

import (
	"bytes"
	"cmp"
	"math"
	"os"
	"slices"
	"strings"
	"unicode"

	"github.com/go-text/typesetting/font"
	ot "github.com/go-text/typesetting/font/opentype"
	"github.com/go-text/typesetting/harfbuzz"
)

// A Source is a font in a file, which is read only when it is chosen.
type Source struct {
	File   string
	Index  int    // in a collection
	Family string // in lower case, with no spaces
	Aspect font.Aspect
	Has    func(rune) bool

	unusable bool
}

// A preference is what a font is chosen by, besides its characters.
type preference struct{ bold, mono, japanese bool }

// The starts of the names of families that go well with the built-in fonts, best
// first, on Linux, Windows and macOS. Japanese draws some of China's characters its own way.
var (
	favourites = strings.Fields(`notosanscjksc notosans segoeui microsoftyahei malgungothic nirmalaui leelawadeeui
		helveticaneue pingfangsc hiraginosans applesdgothicneo geezapro kohinoor thonburi arial`)
	japanese = strings.Fields("notosanscjkjp notosansjp yugothic meiryo hiraginokaku")
)

// distance is the smaller, the better the font suits.
func (t preference) distance(f *Source) (d float64) {
	is := func(prefix string) bool { return strings.HasPrefix(f.Family, prefix) }
	switch at := slices.IndexFunc(favourites, is); {
	case t.japanese && slices.ContainsFunc(japanese, is):
	case at == 0 && !t.japanese: // it has Latin letters too, but the plain family's are better
		d = 25
	case at >= 0:
		d = 20 + 5*float64(at)/2
	case strings.Contains(f.Family, "serif"):
		d = 300
	case strings.Contains(f.Family, "sans"):
		d = 100
	default:
		d = 200
	}
	if strings.Contains(f.Family, "mono") != t.mono {
		d += 400
	}
	if f.Aspect.Style == font.StyleItalic {
		d += 1000
	}
	return d + math.Abs(float64(f.Aspect.Weight-t.weight()))/2 + 400*math.Abs(float64(f.Aspect.Stretch-font.StretchNormal))
}

func (t preference) weight() font.Weight {
	if t.bold {
		return font.WeightBold
	}
	return font.WeightNormal
}

func (s *Setter) ranked(t preference) []*Source {
	if _, known := s.ranks[t]; !known {
		var rank []*Source
		all, distance := s.sources(), map[*Source]float64{}
		for i := range all {
			// macOS has a font that draws a box for every character.
			if f := &all[i]; !strings.Contains(f.Family, "lastresort") {
				rank, distance[f] = append(rank, f), t.distance(f)
			}
		}
		slices.SortStableFunc(rank, func(a, b *Source) int {
			return cmp.Or(cmp.Compare(distance[a], distance[b]), len(a.Family)-len(b.Family))
		})
		s.ranks[t] = rank
	}
	return s.ranks[t]
}

// A faceKey names a source at a weight, or else a style's built-in font.
type faceKey struct {
	source *Source
	weight font.Weight
	style  int
}

type chosen struct {
	*font.Face
	key faceKey
}

func (s *Setter) ownFace(style int) *chosen {
	if s.own[style] == nil {
		face, err := font.ParseTTF(bytes.NewReader(s.styles[style].TTF))
		if err != nil {
			panic(err) // the fonts are compiled in
		}
		s.own[style] = face
	}
	return &chosen{s.own[style], faceKey{style: style}}
}

// choose returns the best system font that has outlines for all of text, or nil.
func (s *Setter) choose(text []rune, t preference) *chosen {
	text = slices.DeleteFunc(slices.Clone(text), harfbuzz.IsDefaultIgnorable)
	for _, source := range s.ranked(t) {
		if source.unusable || slices.ContainsFunc(text, func(r rune) bool { return !source.Has(r) }) {
			continue
		}
		f, draws := &chosen{key: faceKey{source: source, weight: t.weight()}}, false
		source.try(func() {
			f.Face = s.faces.get(f.key, func() (*font.Face, int) { return source.load(t.weight()) })
			draws = f.Face != nil && !slices.ContainsFunc(text, func(r rune) bool {
				glyph, found := f.NominalGlyph(r)
				return !found || !unicode.IsSpace(r) && s.outline(f, glyph) == nil
			})
		})
		if draws {
			return f
		}
	}
	return nil
}

// try does something with the font. A damaged one can make its parser or the
// shaper panic, and is then not chosen again.
func (f *Source) try(use func()) {
	defer func() {
		if recover() != nil {
			f.unusable = true
		}
	}()
	use()
}

// load returns the font and the size of its file, or nil if it cannot be read
// or is made of colour bitmaps.
func (f *Source) load(weight font.Weight) (face *font.Face, size int) {
	defer func() { f.unusable = face == nil }()
	file, err := os.Open(f.File)
	if err != nil {
		return nil, 0
	}
	defer file.Close()
	info, statErr := file.Stat()
	all, err := ot.NewLoaders(file)
	if cmp.Or(statErr, err) != nil || f.Index >= len(all) || all[f.Index].HasTable(ot.MustNewTag("CBDT")) || all[f.Index].HasTable(ot.MustNewTag("sbix")) {
		return nil, 0
	}
	parsed, err := font.NewFont(all[f.Index])
	if err != nil {
		return nil, 0
	}
	face = font.NewFace(parsed)
	face.SetVariations([]font.Variation{{Tag: ot.MustNewTag("wght"), Value: float32(weight)}})
	return face, int(info.Size())
}
