package tabular

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"rangelab/internal/words"
)

// A layout says where a file keeps its coordinates and labels.
type layout struct {
	format
	header  row   // has no cells if the file has no header
	rows    []row // the first that are data
	count   int   // of the points, as the first line states it, or −1
	width   int
	names   []string // of each column
	kinds   []Kind   // likewise
	coords  []int
	label   int // −1 for none
	notices []string
}

// Names of columns that explain themselves, as normal gives them.
var (
	longitudes = []string{"longitude", "lon", "lng", "long"}
	latitudes  = []string{"latitude", "lat"}
	labelNames = []string{"label", "name", "title", "city", "place"}
	idNames    = []string{"id", "", "no", "nr", "index", "idx", "row", "rowid", "fid", "objectid", "unnamed 0"}
	usualNames = slices.Concat(longitudes, latitudes, labelNames, []string{"id", "x", "y"})
)

func (l *layout) say(format string, a ...any) {
	l.notices = append(l.notices, fmt.Sprintf(format, a...))
}

// choose finds the coordinates and the label. With no names to go by, a file
// that is solid has three coordinates.
func (l *layout) choose(o Options, solid bool) (err error) {
	var coords []int
	for _, name := range o.Columns {
		c, err := l.find(name)
		if err != nil {
			return &Unsettled{Option: ColumnsOption, Cause: err}
		}
		coords = append(coords, c)
	}
	if l.coords = coords; len(coords) == 0 {
		if err := l.guessCoords(solid); err != nil {
			return err
		}
	}
	switch o.Label {
	case NoLabel:
	case "":
		l.label = l.guessLabel()
	default:
		if l.label, err = l.find(o.Label); err != nil {
			return &Unsettled{Option: LabelOption, Cause: err}
		}
	}
	return nil
}

// normal reduces a column's name to lower-case words, without a unit.
func normal(name string) string {
	if unit := strings.IndexAny(name, "(["); unit > 0 {
		name = name[:unit]
	}
	words := strings.FieldsFunc(strings.ToLower(name), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	if last := len(words) - 1; last > 0 && slices.Contains([]string{"deg", "degrees", "dd"}, words[last]) {
		words = words[:last]
	}
	return strings.Join(words, " ")
}

func (l *layout) describe(c int) string {
	if l.header.cell(c) == "" {
		return l.names[c]
	}
	return fmt.Sprintf("column %d (%s)", c+1, words.Quote(l.names[c]))
}

// find returns the column that the user named, or −1.
func (l *layout) find(name string) (int, error) {
	name = strings.TrimSpace(name)
	var names []string
	if l.header.cells != nil {
		names = l.names
	}
	for _, same := range []func(string) bool{
		func(n string) bool { return n == name },
		func(n string) bool { return strings.EqualFold(fold(n), fold(name)) },
	} {
		if c := slices.IndexFunc(names, same); c >= 0 {
			if next := slices.IndexFunc(names[c+1:], same); next >= 0 {
				return -1, fmt.Errorf("columns %d and %d are both named %s; give the position of the one you mean", c+1, c+next+2, words.Quote(name))
			}
			return c, nil
		}
	}
	position, err := strconv.Atoi(name)
	switch {
	case err == nil && position >= 1 && position <= l.width:
		return position - 1, nil
	case err == nil:
		return -1, fmt.Errorf("no column %d; the table has %s, counted from 1", position, words.Count(l.width, "column"))
	case names == nil:
		return -1, fmt.Errorf("no column %s, as the file has no header; give positions, such as 1,2", words.Quote(name))
	}
	return -1, words.Unknown("column", name, names)
}

// fold removes the differences that cannot be seen: in spaces, and in how accents are stored.
func fold(name string) string { return norm.NFC.String(strings.Join(strings.Fields(name), " ")) }

// named returns the column with the earliest of the names, or −1. A key inside
// a nested object counts after all others.
func (l *layout) named(names ...string) int {
	for _, name := range names {
		if c := slices.IndexFunc(l.header.cells, func(cell string) bool { return normal(cell) == name }); c >= 0 {
			return c
		}
	}
	return slices.IndexFunc(l.keys, func(key string) bool {
		return slices.Contains(names, normal(key[strings.LastIndexByte(key, '.')+1:]))
	})
}

func (l *layout) guessCoords(solid bool) error {
	x, y, z := l.named("x"), l.named("y"), l.named("z")
	longitude, latitude := l.named(longitudes...), l.named(latitudes...)
	switch {
	case l.geometry:
		l.coords = []int{0, 1}
	case x >= 0 && y >= 0 && z >= 0:
		l.coords = []int{x, y, z}
	case x >= 0 && y >= 0:
		l.coords = []int{x, y}
	case longitude >= 0 && latitude >= 0:
		l.coords = []int{longitude, latitude}
	case solid:
		l.coords = l.firstNumeric(3)
	default:
		l.coords = l.firstNumeric(2)
	}
	if len(l.coords) == 0 && len(l.rows) == 0 {
		return &Unsettled{Option: ColumnsOption, Cause: errors.New("the table has a header, but no rows below it")}
	}
	if len(l.coords) == 0 {
		advice := "choose them with " + ColumnsOption.with("1,2")
		if l.width == 1 && l.separator != 0 {
			advice = "columns must be parted by commas, semicolons, tabs, bars or spaces"
		}
		return &Unsettled{ColumnsOption, errors.New("no column holds numbers to use as coordinates"), advice}
	}
	var used []string
	for i, c := range l.coords {
		if _, err := l.find(l.names[c]); err != nil && l.header.cell(c) != "" {
			return &Unsettled{ColumnsOption, err, "use " + ColumnsOption.with("1,2")}
		}
		used = append(used, l.names[c]+" as "+"xyz"[i:i+1])
	}
	l.say("using %s", words.List(used, "and"))
	return nil
}

// firstNumeric returns up to n columns that are not an ID: those of numbers
// and, if they are too few, those of dates.
func (l *layout) firstNumeric(n int) []int {
	of := func(kind Kind) (columns []int) {
		for c := range l.width {
			if l.kinds[c] == kind && (!l.isID(c) || kind == Dates) {
				columns = append(columns, c)
			}
		}
		return columns
	}
	columns := of(Numbers)
	if measures := slices.DeleteFunc(slices.Clone(columns), l.isCode); len(measures) >= n {
		columns = measures
	}
	if len(columns) > n && l.header.cells == nil && l.countsRows(columns[0]) {
		columns = columns[1:]
	}
	columns = append(columns, of(Dates)...)
	return slices.Sorted(slices.Values(columns[:min(len(columns), n)]))
}

func (l *layout) isID(c int) bool {
	cell := l.header.cell(c)
	name := normal(cell)
	return l.header.cells != nil && (slices.Contains(idNames, name) || strings.HasSuffix(name, " id") ||
		strings.HasSuffix(cell, "Id") || strings.HasSuffix(cell, "ID") && cell != strings.ToUpper(name))
}

// isCode reports whether a column holds digits of one length with leading
// zeros, as postal codes do.
func (l *layout) isCode(c int) bool {
	length, padded := 0, false
	for _, r := range l.rows {
		if cell := r.cell(c); !missing(cell) {
			if length = cmp.Or(length, len(cell)); len(cell) != length || !isDigits(cell) {
				return false
			}
			padded = padded || cell[0] == '0'
		}
	}
	return padded && length > 3
}

// countsRows reports whether a column numbers the rows from 0 or from 1.
func (l *layout) countsRows(c int) bool {
	first, err := strconv.Atoi(l.rows[0].cell(c))
	if err != nil || first < 0 || first > 1 || len(l.rows) < 3 {
		return false
	}
	for i, r := range l.rows {
		if r.cell(c) != strconv.Itoa(first+i) {
			return false
		}
	}
	return true
}

func (l *layout) guessLabel() int {
	if c := l.named(labelNames...); c >= 0 {
		return c
	}
	for _, kind := range []Kind{Text, Dates, Numbers} {
		for c := range l.width {
			if l.kinds[c] == kind && !slices.Contains(l.coords, c) && (kind != Numbers || l.isCode(c)) {
				return c
			}
		}
	}
	return -1
}

// showsDecimalComma reports whether a column of numbers has a decimal comma in the first rows.
func (l *layout) showsDecimalComma() bool {
	for _, r := range l.rows {
		for c, kind := range l.kinds[:min(len(l.kinds), len(r.cells))] {
			if cell := r.cell(c); kind == Numbers && strings.Contains(cell, ",") {
				if n, ok := readNumber(cell); ok && n.mark == ',' && !n.unsure {
					return true
				}
			}
		}
	}
	return false
}
