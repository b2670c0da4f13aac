package pointfile_test

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"runtime/debug"
	"strconv"
	"testing"
	"time"

	"rangelab/geom/pointfile"
)

// barePass parses the two coordinates of each row, and keeps nothing.
func barePass(file []byte) error {
	r := csv.NewReader(bytes.NewReader(file))
	r.ReuseRecord = true
	_, err := r.Read()
	for err == nil {
		var cells []string
		if cells, err = r.Read(); err == nil {
			_, errX := strconv.ParseFloat(cells[0], 64)
			_, errY := strconv.ParseFloat(cells[1], 64)
			err = errors.Join(errX, errY)
		}
	}
	if errors.Is(err, io.EOF) {
		return nil
	}
	return err
}

func load(file []byte) error {
	_, err := pointfile.Read(bytes.NewReader(file), "f.csv", pointfile.Options{})
	return err
}

// BenchmarkLoad reads 10⁵ and 10⁶ rows, in turn with a bare encoding/csv pass,
// and reports the best time of each and their ratios.
func BenchmarkLoad(b *testing.B) {
	for _, kind := range []struct{ name, header, row string }{
		{"plain", "x,y\n", "%.6[1]f,%.6[2]f\n"},
		{"labelled", "x,y,name\n", "%.6f,%.6f,place %d\n"},
		{"quoted", "x,y,name\n", "%.6f,%.6f,\"place, %d\"\n"},
		{"17digits-crlf", "x,y\r\n", "%[1]v,%[2]v\r\n"},
	} {
		b.Run(kind.name, func(b *testing.B) {
			random, file := rand.New(rand.NewPCG(1, 2)), []byte(kind.header)
			var small []byte
			for i := range 1_000_000 {
				if i == 100_000 {
					small = file
				}
				file = fmt.Appendf(file, kind.row, 360*random.Float64()-180, 180*random.Float64()-90, i)
			}
			runs := []struct {
				read func([]byte) error
				file []byte
			}{{load, small}, {load, file}, {barePass, file}}
			var best [3]float64
			for b.Loop() {
				for i, run := range runs {
					debug.FreeOSMemory() // each run pays for its own memory, as a new process does
					start := time.Now()
					if err := run.read(run.file); err != nil {
						b.Fatal(err)
					}
					if ms := time.Since(start).Seconds() * 1000; best[i] == 0 || ms < best[i] {
						best[i] = ms
					}
				}
			}
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(best[0], "ms/1e5")
			b.ReportMetric(best[1], "ms/1e6")
			b.ReportMetric(best[2], "ms/bare")
			b.ReportMetric(best[1]/best[0], "1e6/1e5")
			b.ReportMetric(best[1]/best[2], "1e6/bare")
		})
	}
}
