package pointfile_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"rangelab/geom/pointfile"
	"rangelab/internal/testkit"
)

// summary returns a table as "axes | points | labels".
func summary(t *pointfile.Table) string {
	var points [][]float64
	for _, id := range t.Points.IDs() {
		points = append(points, t.Points.At(id))
	}
	return fmt.Sprintf("%s | %v | %s", strings.Join(t.Axes, ","), points, strings.Join(t.Labels, ","))
}

func TestReads(t *testing.T) {
	for _, tc := range []struct {
		name, file string
		options    pointfile.Options
		want       string
	}{
		{name: "no header", file: "1,2\n3,4", want: "column 1,column 2 | [[1 2] [3 4]] | "},
		{name: "one row", file: "1,2\n", want: "column 1,column 2 | [[1 2]] | "},
		{name: "one column", file: "age\n5\n7\n", want: "age | [[5] [7]] | "},
		{name: "header alone", file: "x,y\n", want: "x,y | [] | "},
		{name: "labels, no header", file: "Oslo,3,61\nBergen,5,60\n", want: "column 2,column 3 | [[3 61] [5 60]] | Oslo,Bergen"},
		{name: "row numbers, no header", file: "1,5,6\n2,7,8\n3,9,9\n", want: "column 2,column 3 | [[5 6] [7 8] [9 9]] | "},
		{name: "x y z", file: "Z,w,Y,X\n3,0,2,1\n", want: "X,Y,Z | [[1 2 3]] | "},
		{name: "latitude first", file: "lat,lng,city\n60,5,00501\n", want: "lng,lat | [[5 60]] | 00501"},
		{name: "IDs are passed over", file: ",bird_id,userId,grid,b,c\n0,1,2,3,4,5\n", want: "grid,b | [[3 4]] | "},
		{name: "years as names", file: "name,2019,2020\nOslo,1,2\n", want: "2019,2020 | [[1 2]] | Oslo"},
		{name: "chosen", file: "a,b,c\n1,2,3\n", options: pointfile.Options{Columns: []string{"C", "1"}, Label: "b"}, want: "c,a | [[3 1]] | 2"},
		{name: "spreadsheet", file: "\ufeffsep=;\r\n x ; \"y\";\r\n+1;−2e1;\r\n;;\r\n", want: "x,y | [[1 -20]] | "},
		{name: "tabs and CR", file: "x\ty\r1\t2\r", want: "x,y | [[1 2]] | "},
		{name: "title and comment", file: "# from a survey\nTowns\n\nx,y\n1,2\n", want: "x,y | [[1 2]] | "},
		{name: "UTF-16", file: "\xff\xfe1\x00,\x002\x00", want: "column 1,column 2 | [[1 2]] | "},
		{name: "Windows-1252", file: "x,y,name\n1,2,Troms\xf8\n", want: "x,y | [[1 2]] | Tromsø"},
	} {
		table, err := pointfile.Read(strings.NewReader(tc.file), "f.csv", tc.options)
		if err != nil {
			t.Errorf("%s: %v", tc.name, err)
		} else if got := summary(table); got != tc.want {
			t.Errorf("%s: got %s, want %s", tc.name, got, tc.want)
		}
	}
}

func TestErrorsNameThePlaceAndTheCause(t *testing.T) {
	for file, want := range map[string]string{
		"":                                     "f.csv: the file is empty",
		"a,b\nx,y\n":                           "no column holds numbers",
		"a,b,c\n1,2,3\n4,five,6\n7,8,9\n":      `f.csv:3: in column 2 ("b"), "five" is not a number`,
		"1,2O\n3,4\n5,6\n":                     `f.csv:1: in column 2, "2O" is not a number`,
		"x,y\n1,inf\n":                         "f.csv:2: in column 2 (\"y\"), \"inf\" is infinite",
		"x,y\n1,1e999\n":                       "too large",
		"x,y\n0x10,1\n":                        `"0x10" is not a number`,
		"a;b\n1,500;2,500\n":                   `f.csv:2: in column 1 ("a"), "1,500" may be 1.5 or 1500`,
		"x,y\n1,5,2,5\n":                       "f.csv:2: this row has 4 fields where the table has 2",
		"x\n1,5\n2,5\n":                        "f.csv:2: this row has 2 fields",
		"# note\nx,y,n\n1,2,\"open\n3,4,b\n":   "f.csv:3: a quote is out of place or never closed",
		"x,y\n1,2\n\x00\x01":                   "f.csv:3: this is not a text file",
		"x,y\n" + strings.Repeat("1", 1<<20+1): "f.csv:2: the line is longer than the limit",
	} {
		if _, err := pointfile.Read(strings.NewReader(file), "f.csv", pointfile.Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.40q: got %v, want %q", file, err, want)
		}
	}
}

func TestDoubtsGetANotice(t *testing.T) {
	for file, want := range map[string]string{
		"x,y,name\n1,2,\xc3\xe8\n":      "line 2 is not UTF-8",
		"x,y,name\n1,2,a\n1,2,TOTAL:\n": "sums up the others",
	} {
		table, err := pointfile.Read(strings.NewReader(file), "f.csv", pointfile.Options{})
		if err != nil || !strings.Contains(strings.Join(table.Notices, "\n"), want) {
			t.Errorf("%q: got %v and %v, want %q", file, table, err, want)
		}
	}
}

func TestRealFiles(t *testing.T) {
	for name, want := range map[string]string{
		"places_110m": "243 [longitude latitude] Vatican City",
		"penguins":    "342 [bill_length_mm bill_depth_mm] Adelie",
		"earthquakes": "1707 [longitude latitude] 4km W of Castaic, CA",
		"navaids":     "11008 [longitude_deg latitude_deg] Williams Harbour",
	} {
		table, err := pointfile.Open(testkit.Shared(t, "data/"+name+".csv"), pointfile.Options{})
		if err != nil {
			t.Fatal(err)
		}
		if got := fmt.Sprint(table.Points.Len(), table.Axes, " ", table.Labels[0]); got != want {
			t.Errorf("%s: got %s, want %s", name, got, want)
		}
		if notices := strings.Join(table.Notices, "\n"); name == "penguins" && !strings.Contains(notices, "2 rows that lack a coordinate, on lines 5 and 273") {
			t.Errorf("the notices are %s", notices)
		}
	}
}

func TestOptionsAndDates(t *testing.T) {
	const file = "name;day;mm\n\xa3\xf3d\x9f;1970-01-03;1,500\n"
	table, err := pointfile.Read(strings.NewReader(file), "f.csv", pointfile.Options{Decimal: "comma", Encoding: "windows-1250"})
	if err != nil {
		t.Fatal(err)
	}
	if got, want := summary(table), "day,mm | [[2 1.5]] | Łódź"; got != want || !slices.Equal(table.Dates, []bool{true, false}) {
		t.Errorf("got %s and %v, want %s", got, table.Dates, want)
	}
}
