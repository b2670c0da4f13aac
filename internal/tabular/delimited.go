package tabular

import (
	"bufio"
	"bytes"
	"encoding/csv"
	"errors"
	"io"
	"regexp"
	"slices"
	"strings"

	"rangelab/internal/text"
)

// delimited reads text whose columns are parted by a separator or by spaces.
func (rd *reading) delimited(in *bufio.Reader) error {
	skipped, comment := 0, ""
	for {
		start, _ := in.Peek(in.Buffered())
		if !bytes.Contains(start, []byte("\n")) {
			start, _ = in.Peek(headBytes) // the rows meet any error again
		}
		raw, _, ended := bytes.Cut(start, []byte("\n"))
		line := string(raw)
		declared := declaration.FindStringSubmatch(line)
		if !ended || declared == nil && !isComment(line) {
			break
		}
		if skipped++; declared != nil {
			rd.separator = rune(declared[1][0])
		} else if line = strings.TrimLeft(line, "#%/ \t"); line != "" {
			comment, rd.comment.line = line, skipped
		}
		_, _ = in.Discard(len(raw) + 1) // it is in the buffer
	}
	head, _ := in.Peek(headBytes)
	if rd.separator == 0 {
		rd.separator = sniff(head, rd.Decimal == Comma)
	}
	_ = split(strings.NewReader(comment), rd.separator, true, func(r row) error { // one that cannot be split is no header
		rd.comment.cells = slices.Clone(r.cells)
		return nil
	})
	err := split(tidyHeader(in, head), rd.separator, false, func(r row) error {
		r.line += skipped
		return rd.take(r)
	})
	if bad, ok := errors.AsType[*csv.ParseError](err); ok {
		return &text.Error{File: rd.name, Line: skipped + bad.StartLine,
			Err: errors.New(`a quote is out of place or never closed; put a field with quotes inside quotes, and double them: "a ""b"" c"`)}
	}
	return err
}

var (
	declaration = regexp.MustCompile(`(?i)^"?sep=([\t !#-~])"?[,;\t]*$`)
	// A row whose first cell starts with #, as "#", "#1" and "#ff0000" do.
	hashCell     = regexp.MustCompile(`^#([,;\t|]|[^\s,;|]*[,;\t|]\s*[-+]?\d|\d+ +[-+]?\d[-+\d., ]*$)`)
	paddedQuotes = regexp.MustCompile(`("[^"]*") +([,;\t|]|$)`)
)

func isComment(line string) bool {
	line = strings.TrimLeft(line, " ")
	return line == "" || line[0] == '#' && !hashCell.MatchString(line) || strings.HasPrefix(line, "//") ||
		strings.HasPrefix(line, "% ") && !strings.ContainsAny(line, ",;\t|")
}

// tidyHeader removes spaces after a closing quote in the first line, which
// encoding/csv would refuse.
func tidyHeader(in *bufio.Reader, head []byte) io.Reader {
	line, _, _ := bytes.Cut(head, []byte("\n"))
	if bytes.Contains(line, []byte(`""`)) || !paddedQuotes.Match(line) {
		return in
	}
	tidy := paddedQuotes.ReplaceAll(line, []byte("$1$2"))
	_, _ = in.Discard(len(line)) // it is in the buffer
	return io.MultiReader(bytes.NewReader(tidy), in)
}

// split hands each row of r to take. A space as the separator means any run of spaces and tabs.
func split(r io.Reader, separator rune, lazy bool, take func(row) error) error {
	if separator == ' ' {
		return splitAtSpaces(r, take)
	}
	c := csv.NewReader(r)
	c.Comma, c.FieldsPerRecord, c.ReuseRecord, c.LazyQuotes = separator, -1, true, lazy
	c.TrimLeadingSpace = separator != '\t'
	for {
		cells, err := c.Read()
		if err == nil {
			line, _ := c.FieldPos(0)
			err = take(row{line: line, cells: cells})
		} else if errors.Is(err, io.EOF) {
			return nil
		}
		if err != nil {
			return err
		}
	}
}

func splitAtSpaces(r io.Reader, take func(row) error) error {
	in := bufio.NewReader(r)
	for next := (row{line: 1}); ; next.line++ {
		line, err := in.ReadString('\n')
		if err != nil && !errors.Is(err, io.EOF) {
			return err
		}
		if line == "" {
			return nil
		}
		next.cells = appendFields(next.cells[:0], line)
		if err := take(next); err != nil {
			return err
		}
	}
}

// appendFields cuts a line at its spaces, but for those inside quotes, and ends at a comment.
func appendFields(cells []string, line string) []string {
	blank := func(i int) bool { return line[i] == ' ' || line[i] == '\t' || line[i] == '\n' }
	for i := 0; i < len(line); i++ {
		if blank(i) {
			continue
		}
		start := i
		if line[i] == '"' {
			if length := strings.IndexByte(line[i+1:], '"'); length >= 0 && (i+length+2 == len(line) || blank(i+length+2)) {
				cells, i = append(cells, line[i+1:i+1+length]), i+length+1
				continue
			}
		}
		for i < len(line) && !blank(i) {
			i++
		}
		if line[start:i] == "#" && len(cells) > 0 {
			break
		}
		cells = append(cells, line[start:i])
	}
	return cells
}

// sniff returns the separator that makes the best table of the first rows: the
// one that splits most of them, and leaves most text in whole numbers. The comma
// loses a tie, since it also stands inside numbers and text.
func sniff(head []byte, decimalComma bool) rune {
	best, most := ',', -1
	for _, separator := range "\t;|, " {
		if score, splits := trial(head, separator); score > most && (splits || separator == ';' && decimalComma && score > 0) {
			best, most = separator, score
		}
	}
	return best
}

// trial scores a separator, and reports whether it splits most rows.
func trial(head []byte, separator rune) (score int, splits bool) {
	const enough = 60
	var rows []row
	_ = split(bytes.NewReader(head), separator, true, func(r row) error { // the rows before a fault are enough
		if r.width() > 0 && len(r.cells) <= 2*maxColumns {
			rows = append(rows, row{cells: slices.Clone(r.cells)})
		}
		if len(rows) == enough {
			return errEnough
		}
		return nil
	})
	if len(rows) == 0 {
		return 0, false
	}
	// Titles come first, so the later rows show the table's width.
	widths := map[int]int{}
	width := 0
	for _, r := range rows[len(rows)/2:] {
		if widths[len(r.cells)]++; widths[len(r.cells)] >= widths[width] {
			width = len(r.cells)
		}
	}
	var header row
	torn := 0
	for _, r := range rows {
		numbers, tears := 0, false
		for c := range r.cells {
			cell := r.cell(c)
			_, isDate := text.ParseDate(cell)
			if _, isNumber := readNumber(cell); isNumber || isDate {
				numbers += len(cell) + 1
			} else if separator == ' ' && strings.ContainsAny(cell, ",;|") {
				tears = true
			}
		}
		if tears {
			torn++
		}
		if len(r.cells) > 1 || width == 1 {
			if numbers == 0 && score == 0 && len(r.cells) == width {
				header = r
			}
			score += numbers
		}
	}
	if separator == ' ' && (2*torn >= len(rows) || score == 0 || oneColumn(rows)) {
		return 0, false
	}
	// A header that splits as the rows do outweighs any numbers.
	if header.cells != nil && (score > 0 || !strings.Contains(strings.Join(header.cells, ""), ",")) {
		score += 2 * headBytes
	}
	return score, width > 1
}

// oneColumn reports whether rows that spaces would split are single values,
// such as 2024-03-09 14:30, or 1 234 under one name.
func oneColumn(rows []row) bool {
	named := len(rows[0].cells) == 1 && kindOf(rows[0].cell(0)) == Text
	return !slices.ContainsFunc(rows[min(1, len(rows)-1):], func(r row) bool {
		whole := strings.Join(r.cells, " ")
		n, isNumber := readNumber(whole)
		return !text.LooksLikeDate(whole) && (!isNumber || !named && n.unit == "") || strings.Count(whole, " ") > 1 && !isNumber
	})
}
