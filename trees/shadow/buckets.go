package shadow

import (
	"math"
	"slices"

	"rangelab/geom"
	"rangelab/trees/disk"
	"rangelab/trees/hull"
	"rangelab/trees/internal/image"
	"rangelab/trees/ordered"
)

// buckets is the native shadow of a hull (9.1): each bucket and its hull in a slot of
// its own, from left to right. The hulls above the buckets are merged again.
//
//	head    opening, edition (long), memory (long), the option bucket, f, buckets,
//	        a slot's room in bytes (ints)
//	slot    edition (long), next ID, points (ints), and for each point in order its
//	        ID (int), x, y (floats), label (string) and 1 if it is a corner (byte)
//
// Each writing of the whole file is a new edition, so one that was cut short shows.
// The next ID is the highest that any slot names.
type buckets struct {
	*Shadow
	tree    *hull.Tree
	edition int64
	next    geom.ID
	room    int
	first   int    // the block of slot 0
	corner  []bool // by ID; all false between writes
}

const (
	bucketHeadBytes = 8 + 4 + 4
	bucketItemBytes = 4 + 16 + 1 + 1 // of a point with no label
)

func startBuckets(s *Shadow, _ Options) (keeper, error) {
	k := &buckets{Shadow: s, tree: s.structure.(*hull.Tree)}
	k.next = nextIDOf(k.tree)
	return k, k.writeAll()
}

func (k *buckets) follow(u update) error {
	next, err := advance(k.tree, k.next, u)
	if err != nil {
		return err
	}
	k.next = next
	i, alone := k.tree.Changed()
	if !alone {
		return k.writeAll()
	}
	record := k.encode(i)
	if k.device.BlocksFor(len(record)) > k.device.BlocksFor(k.room) {
		return k.writeAll()
	}
	k.report = Report{Action: Replaced, Items: len(k.tree.Leaf(i).IDs)}
	return k.device.Write(k.slot(i), record)
}

// slot returns the block at which a bucket starts.
func (k *buckets) slot(i int) int { return k.first + i*k.device.BlocksFor(k.room) }

func (k *buckets) encode(i int) []byte {
	leaf := k.tree.Leaf(i)
	k.corner = append(k.corner, make([]bool, int(k.next)-len(k.corner))...)
	for _, id := range leaf.Answer.Corners(nil) {
		k.corner[id] = true
	}
	record := make([]byte, 0, bucketHeadBytes+len(leaf.IDs)*bucketItemBytes)
	record = image.AppendInts(image.AppendLong(record, k.edition), int(k.next), len(leaf.IDs))
	for _, id := range leaf.IDs {
		if record = append(k.appendPoint(record, id, k.tree.Point(id)), 0); k.corner[id] {
			record[len(record)-1], k.corner[id] = 1, false
		}
	}
	return record
}

// writeAll gives each slot room for 2f points, and for twice the labels of any bucket.
// Where n is below f it stands in for f. A bucket that outgrows that has doubled.
func (k *buckets) writeAll() error {
	k.edition++
	f, records, labels := k.tree.BucketSize(), make([][]byte, k.tree.Buckets()), 0
	for i := range records {
		records[i] = k.encode(i)
		labels = max(labels, len(records[i])-bucketHeadBytes-len(k.tree.Leaf(i).IDs)*bucketItemBytes)
	}
	k.room = bucketHeadBytes + 2*(min(f, k.tree.Len())*bucketItemBytes+labels)
	for i := range records {
		records[i] = padded(records[i], k.room)
	}
	o := k.tree.Options()
	head := image.AppendLong(image.AppendLong(k.opening(), k.edition), o.Memory)
	head = image.AppendInts(head, min(o.Bucket, math.MaxInt32), min(f, math.MaxInt32), len(records), k.room)
	k.first = k.device.BlocksFor(len(head))
	k.report = Report{Action: Copied, Items: k.tree.Len()}
	return writeTail(k.device, 0, slices.Insert(records, 0, head))
}

func recoverBuckets(s *Shadow, head *image.Reader, scan *disk.Scanner, setting Setting) (keeper, error) {
	k := &buckets{Shadow: s, edition: head.Long(), first: scan.Block()}
	o := hull.Options{Memory: setting.memoryFrom(head), Bucket: head.Int(), Tracer: setting.Tracer, Progress: setting.Progress}
	f, count := head.Int(), head.Within(1, geom.MaxPoints)
	if k.room = head.Within(bucketHeadBytes, math.MaxInt32); head.Err() != nil {
		return nil, head.Err()
	}
	read := arrivals{dim: 2}
	var leaves []ordered.Leaf[geom.Hull]
	var corners [][]geom.ID
	for i := range count {
		scan.Skip(k.slot(i))
		ids, marked, err := k.readSlot(scan, &read)
		if err != nil {
			return nil, err
		}
		leaves, corners = append(leaves, ordered.Leaf[geom.Hull]{IDs: ids}), append(corners, marked)
	}
	scan.Close()
	p, err := read.points()
	if err != nil {
		return nil, err
	}
	for i := range leaves {
		leaves[i].Answer = p.Hull(corners[i]) // only puts them in their two chains
	}
	if k.tree, err = hull.Restore(p, f, leaves, o); err != nil {
		return nil, err
	}
	k.next, s.structure, s.report = p.NextID(), k.tree, Report{Action: Recovered, Items: k.tree.Len()}
	return k, nil
}

func (k *buckets) readSlot(scan *disk.Scanner, read *arrivals) (ids, corners []geom.ID, err error) {
	r, err := expected(scan)
	if err != nil {
		return nil, nil, err
	}
	if r.Long() != k.edition {
		return nil, nil, ErrCut
	}
	read.reach(r.Within(0, geom.MaxPoints))
	for range r.Within(0, len(r.Rest)/bucketItemBytes) {
		id := read.read(k.Shadow, r)
		if ids = append(ids, id); slices.Equal(r.Take(1), []byte{1}) {
			corners = append(corners, id)
		}
	}
	return ids, corners, r.Err()
}

func (k *buckets) layout(detail int) []Region {
	regions, count := []Region{{Role: Head, To: k.first}}, k.tree.Buckets()
	if count >= detail {
		return append(regions, Region{Role: Sorted, From: k.first, To: k.slot(count), Items: k.tree.Len()})
	}
	for i := range count {
		ids := k.tree.Leaf(i).IDs
		regions = append(regions, Region{Role: Sorted, From: k.slot(i), To: k.slot(i + 1), Items: len(ids), Points: slices.Clone(ids)})
	}
	return regions
}

func (k *buckets) Bytes() int64 { return int64(len(k.corner)) }
