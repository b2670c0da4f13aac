package shadow

import (
	"bytes"
	"cmp"
	"sort"

	"rangelab/trees/disk"
	"rangelab/trees/internal/image"
)

// A mirror keeps the structure itself in slots, and replaces those in which something
// has changed (8.3.2). A slot holds a page:
//
//	…, space, number within the space (ints), bytes (a string)
//
// The spaces are the head (one page), the cells (one part of a partitioned tree to a
// page, or as many of a range tree's nodes as fit) and the point list. A new page goes at
// the end of the file.
type mirror struct {
	slots
	*whole
	watch           *image.Watch
	head, listBytes []byte // as they are on the disk; the second is the point list
	cellBytes       int
	pages           []page // by slot
	placeOf         [spaces][]int
}

type page struct{ space, number int }

const (
	headSpace = iota
	cellSpace
	listSpace
	spaces

	pageHeadBytes = 13  // at most
	leastPage     = 200 // enough for any head
)

func newMirror(s *Shadow) *mirror {
	return &mirror{slots: slots{s: s, sparse: s.pairing.structure == partitioned}}
}

func startCopy(s *Shadow, _ Options) (keeper, error) {
	k := newMirror(s)
	k.whole = wholeOf(s)
	k.watch, k.listBytes = k.Watch(), k.pointList(nil)
	return k, k.writeAll()
}

func (k *mirror) pageBytes() int { return k.room() - pageHeadBytes }

func (k *mirror) cellsInPage() int {
	if k.sparse {
		return 1
	}
	return k.pageBytes() / k.cellBytes
}

func (k *mirror) writeAll() error {
	k.head, k.cellBytes, k.pages, k.placeOf = k.Head(nil), k.CellBytes(), nil, [spaces][]int{}
	k.size(pageHeadBytes + max(k.cellBytes, leastPage))
	k.extend()
	k.slots.s.report = Report{Action: Copied, Items: k.Cells()}
	return cmp.Or(k.layOut(image.AppendInts(nil, k.cellBytes), len(k.pages), k.contents), k.Err())
}

func (k *mirror) needed() [spaces]int {
	return [spaces]int{1, (k.Cells() + k.cellsInPage() - 1) / k.cellsInPage(), (len(k.listBytes) + k.pageBytes() - 1) / k.pageBytes()}
}

// extend gives a slot to each page that has none, and returns those slots.
func (k *mirror) extend() (added []int) {
	for space, n := range k.needed() {
		for number := len(k.placeOf[space]); number < n; number++ {
			added, k.placeOf[space] = append(added, len(k.pages)), append(k.placeOf[space], len(k.pages))
			k.pages = append(k.pages, page{space, number})
		}
	}
	return added
}

func (k *mirror) contents(dst []byte, slot int) []byte {
	p, data := k.pages[slot], k.head
	switch p.space {
	case cellSpace:
		data = nil
		for i, n := p.number*k.cellsInPage(), k.cellsInPage(); i < min((p.number+1)*n, k.Cells()); i++ {
			data = k.Cell(data, i)
		}
	case listSpace:
		data = k.listBytes[p.number*k.pageBytes() : min((p.number+1)*k.pageBytes(), len(k.listBytes))]
	}
	return image.AppendBytes(image.AppendInts(dst, p.space, p.number), data)
}

func (k *mirror) follow(u update) error {
	if k.watch.Lost {
		return errTwoShadows
	}
	if err := cmp.Or(k.Err(), k.admit(u)); err != nil {
		return err
	}
	cells, written := k.watch.Take(), len(k.listBytes)
	if u.kind == insertion {
		k.listBytes = k.entry(k.listBytes, u.id)
	}
	if k.CellBytes() != k.cellBytes || k.needed()[cellSpace] < len(k.placeOf[cellSpace]) {
		return k.writeAll() // a partitioned tree has been laid out anew
	}
	changed := k.extend()
	if head := k.Head(nil); !bytes.Equal(head, k.head) {
		k.head, changed = head, append(changed, k.placeOf[headSpace][0])
	}
	if len(k.listBytes) > written {
		changed = append(changed, k.placeOf[listSpace][written/k.pageBytes()])
	}
	for _, i := range cells[:sort.SearchInts(cells, k.Cells())] { // a Seek may have taken some back
		changed = append(changed, k.placeOf[cellSpace][i/k.cellsInPage()])
	}
	k.slots.s.report = Report{Action: Replaced, Items: len(cells)}
	return cmp.Or(k.write(changed, len(k.pages), k.contents), k.Err())
}

func recoverCopy(s *Shadow, first *image.Reader, scan *disk.Scanner, setting Setting) (keeper, error) {
	k := newMirror(s)
	contents, _, err := k.read(first, scan)
	if err != nil {
		return nil, err
	}
	k.cellBytes = first.Within(1, k.pageBytes())
	var data [spaces][][]byte
	r := first
	for slot := range contents {
		r.Rest = contents[slot]
		p := page{r.Within(0, spaces-1), r.Int()}
		r.Require(p.number == len(data[p.space]))
		k.pages, k.placeOf[p.space] = append(k.pages, p), append(k.placeOf[p.space], slot)
		data[p.space] = append(data[p.space], r.Bytes())
	}
	cells, n := data[cellSpace], k.cellsInPage()
	if !r.Require(len(data[headSpace]) == 1 && len(cells) > 0) {
		return nil, r.Err()
	}
	k.head, k.listBytes = data[headSpace][0], bytes.Join(data[listSpace], nil)
	d := image.Dump{Head: k.head, Cells: len(cells), Cell: func(i int) []byte { return cells[i] }}
	if !k.sparse {
		d.Cells = (len(cells)-1)*n + len(cells[len(cells)-1])/k.cellBytes
		d.Cell = func(i int) []byte { return cells[i/n][min(i%n*k.cellBytes, len(cells[i/n])):] }
	}
	if err := restore(s, d, k.listBytes, setting); err != nil {
		return nil, err
	}
	k.whole, s.report = wholeOf(s), Report{Action: Recovered, Items: d.Cells}
	k.watch = k.Watch()
	announce(s, setting.Tracer)
	return k, nil
}

func (k *mirror) layout(detail int) []Region {
	regions := []Region{{Role: Head, To: k.first}}
	if k.count >= detail {
		return append(regions, Region{Role: Cells, From: k.first, To: k.block(k.count), Items: k.Cells()})
	}
	for slot, p := range k.pages {
		r := Region{Role: [spaces]Role{Head, Cells, Points}[p.space], From: k.block(slot), To: k.block(slot + 1)}
		if n := k.cellsInPage(); p.space == cellSpace {
			r.Items = min(n, k.Cells()-p.number*n)
		}
		regions = append(regions, r)
	}
	return regions
}

func (k *mirror) Bytes() int64 {
	return k.whole.Bytes() + int64(len(k.listBytes)+24*len(k.pages)+k.Cells())
}
