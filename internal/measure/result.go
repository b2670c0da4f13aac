package measure

import (
	"encoding/csv"
	"io"
	"math"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"rangelab/internal/export"
	"rangelab/internal/lesson"
	"rangelab/internal/notation"
	"rangelab/internal/run"
	"rangelab/internal/safefile"
	"rangelab/render"
)

// A Result is what a plan measured.
type Result struct {
	Plan       Plan
	Series     []Series // one for each tree
	ThreeSided bool     // whether the boxes were open above, since one structure needs that
	Notices    []string // about what could not be measured
}

// A Series is the samples of one tree, in ascending order of the variable.
type Series struct {
	Tree    lesson.Tree
	Samples []Sample

	structure *run.Structure
	method    *run.Method // nil if it has no shadow or clients
	dynamic   bool
	follows   bool // whether it has the option that varies
}

// A Sample is the costs of one build.
type Sample struct {
	X     float64 // the variable
	At    run.Parameters
	Costs map[Quantity]Cost // of those that were measured
}

// A Cost sums up one quantity over the operations of a sample.
type Cost struct {
	Mean float64
	Most int
}

// bound returns the one that applies to the series' options and coordinates.
func (s *Series) bound(q Quantity) run.Bound {
	if q.OfCopies() && s.method == nil {
		return run.Bound{}
	}
	return q.bound(s.boundsOf(q.OfCopies()))
}

// bounds returns the structure's own.
func (s *Series) bounds() run.Bounds { return s.boundsOf(false) }

func (s *Series) boundsOf(copies bool) run.Bounds {
	b := s.structure.Bounds
	if copies {
		b = s.method.Bounds
	}
	if b.Given != nil && len(s.Samples) > 0 {
		return b.Given(s.Samples[0].At)
	}
	return b
}

// fitted returns the proved bound at each sample: unless it is exact, times the
// least constant that keeps it on or above every mean. It is nil if there is no
// such bound, or if a tiny α or a huge slack makes it too large for a number.
func (s *Series) fitted(q Quantity) []float64 {
	bound := s.bound(q)
	if bound.At == nil || !s.has(q) {
		return nil
	}
	curve, constant := make([]float64, len(s.Samples)), 0.0
	for i, sample := range s.Samples {
		if curve[i] = bound.At(sample.At); math.IsInf(curve[i], 0) {
			return nil
		}
		constant = max(constant, sample.Costs[q].Mean/curve[i])
	}
	if bound.Exact {
		return curve
	}
	for i := range curve {
		curve[i] *= constant
	}
	return curve
}

func (s *Series) has(q Quantity) bool {
	return slices.ContainsFunc(s.Samples, func(sample Sample) bool { _, ok := sample.Costs[q]; return ok })
}

// WriteCSV writes one row for each sample. A cell that does not apply is empty.
func (r *Result) WriteCSV(w io.Writer) error {
	header := []string{"tree", "n", "d", "m", "alpha"}
	floors := slices.Contains(r.Plan.Quantities, Tradeoff)
	columns := slices.DeleteFunc(AllQuantities(), func(q Quantity) bool {
		asked := slices.Contains(r.Plan.Quantities, q) || floors && (q == Largest || q == UpdateParts)
		return !asked || q == Tradeoff
	})
	for _, q := range columns {
		name := strings.ReplaceAll(string(q), "-", "_")
		if header = append(header, name); q.step() != Size {
			header = append(header, name+"_max")
		}
		header = append(header, name+"_bound")
	}
	if floors {
		header = append(header, "largest_floor")
	}
	records := [][]string{header}
	cell := func(applies bool, v float64, decimals int) string {
		if !applies {
			return ""
		}
		rounded, _ := strconv.ParseFloat(strconv.FormatFloat(v, 'f', decimals, 64), 64)
		return notation.Number(rounded)
	}
	for _, s := range r.Series {
		takes := func(v Variable) bool { return slices.Contains(s.structure.Options, v.Option()) }
		for i, sample := range s.Samples {
			at := sample.At
			record := []string{Label(s.Tree), notation.Number(at.N), notation.Number(at.D), cell(takes(Slack), at.M, 0), cell(takes(Balance), at.Alpha, 6)}
			for _, q := range columns {
				cost, measured := sample.Costs[q]
				if record = append(record, cell(measured, cost.Mean, 3)); q.step() != Size {
					record = append(record, cell(measured, float64(cost.Most), 0))
				}
				bound := ""
				if curve := s.fitted(q); curve != nil {
					bound = cell(true, curve[i], 3)
				}
				record = append(record, bound)
			}
			if floors {
				record = append(record, cell(s.floor(sample) > 0, s.floor(sample), 3))
			}
			// A tree that lacks the option has one build, however long its line in a chart.
			if records = append(records, record); r.Plan.Vary != Points && !s.follows {
				break
			}
		}
	}
	return csv.NewWriter(w).WriteAll(records)
}

// Extensions lists the formats that Save writes.
func Extensions() []string { return append(export.PictureExtensions(), ".csv") }

// CheckName returns an error if path has the extension of no format.
func CheckName(path string) error {
	if !slices.Contains(Extensions(), strings.ToLower(filepath.Ext(path))) {
		return export.NameError(path, Extensions())
	}
	return nil
}

// Save writes the table, or the chart of some quantities, whole or not at all.
func (r *Result) Save(path string, theme *render.Theme, shown ...Quantity) error {
	if err := CheckName(path); err != nil {
		return err
	}
	if strings.EqualFold(filepath.Ext(path), ".csv") {
		return safefile.Write(path, r.WriteCSV)
	}
	return export.Picture(path, "Measured costs as "+r.Plan.Vary.Name()+" varies", r.Picture(theme, shown...))
}

// about starts a legend's line where a series counts something other than the axis says.
func (s *Series) about(q Quantity) string {
	if unit := s.structure.Workload.QueryUnit; q == Query && unit != "" {
		return unit + ": "
	}
	return ""
}
