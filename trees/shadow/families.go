package shadow

import (
	"math"
	"slices"
	"unsafe"

	"rangelab/trees/disk"
	"rangelab/trees/internal/image"
	"rangelab/trees/trace"
	"rangelab/trees/unionfind"
)

// families is the native shadow of a union-find forest (10.4): the nodes' parent pointers
// in slots, in no order but for one invariant. A root and its children, a family, share a
// slot. A union changes only two families, so it writes their slots and at most one more.
//
//	head    opening, memory (long), n, k, variant, a slot's room in nodes (ints)
//	slot    serial (long), writes, nodes (ints), and for each node its number, its
//	        parent's or 0, and its place among its siblings (ints)
//
// The serial numbers the union that wrote the slot, and writes is how many slots that
// union had to write. So one that was cut short shows.
type families struct {
	*Shadow
	forest *unionfind.Forest
	serial int64
	sets   int
	room   int // twice the largest family or more
	first  int // the block of slot 0
	slots  [][]unionfind.Link
	nodes  []location // by Ref
	free   []int      // a stack of the slots that are half empty or more
}

type location struct {
	parent trace.Ref
	slot   int32
}

const linkBytes = 3 * 4

func familySlotBytes(nodes int) int { return 8 + 2*4 + linkBytes*nodes }

// mostNodes bounds those of a forest on n elements, and their numbers.
func mostNodes(n int) int { return 1 + int(8*int64(n)/3) }

// slotsFor returns so many slots that they cannot all be over half full (lemma 10.4.1).
func slotsFor(n, room int) int { return mostNodes(n)/(room/2+1) + 1 }

// leastRoom is twice the largest family.
func leastRoom(n, k int) int { return 2 * (min(k, n) + 1) }

func (k *families) slot(i int) int { return k.first + i*k.device.BlocksFor(familySlotBytes(k.room)) }

func (k *families) isFree(i int) bool { return len(k.slots[i]) <= k.room/2 }

func startFamilies(s *Shadow, _ Options) (keeper, error) {
	k := &families{Shadow: s, forest: s.structure.(*unionfind.Forest)}
	n, o := k.forest.Len(), k.forest.Options()
	blocks := s.device.BlocksFor(familySlotBytes(leastRoom(n, o.K)))
	k.room = (s.device.Room(blocks) - familySlotBytes(0)) / linkBytes &^ 1
	k.slots = make([][]unionfind.Link, slotsFor(n, k.room))
	k.pack()
	k.index()
	head := image.AppendInts(image.AppendLong(s.opening(), o.Memory), n, min(o.K, math.MaxInt32), int(o.Variant), k.room)
	k.first = s.device.BlocksFor(len(head))
	records := [][]byte{head}
	for i := range k.slots {
		records = append(records, k.encode(i, 0))
	}
	s.report = Report{Action: Copied, Items: k.forest.Stats().Nodes, Due: k.room}
	return k, s.device.Write(0, records...)
}

// pack fills the slots in order. It leaves one only when that is over half full.
func (k *families) pack() {
	at := 0
	put := func(links ...unionfind.Link) {
		if len(k.slots[at])+len(links) > k.room {
			at++
		}
		k.slots[at] = append(k.slots[at], links...)
	}
	for v := range trace.Ref(mostNodes(k.forest.Len())) {
		switch node, ok := k.forest.Node(v); {
		case !ok:
		case node.Parent == trace.Nil:
			put(k.family(v)...)
		default:
			for _, child := range k.family(v)[1:] {
				put(child)
			}
		}
	}
}

// family returns the links of a node, as if it were a root, and of its children.
func (k *families) family(v trace.Ref) []unionfind.Link {
	links := []unionfind.Link{{Node: v}}
	node, _ := k.forest.Node(v)
	for u := node.First; u != trace.Nil; u = node.Next {
		links = append(links, unionfind.Link{Node: u, Parent: v, Place: len(links) - 1})
		node, _ = k.forest.Node(u)
	}
	return links
}

// index works out from the slots what only main memory keeps.
func (k *families) index() {
	k.sets, k.nodes = k.forest.Sets(), make([]location, mostNodes(k.forest.Len()))
	for i := range slices.Backward(k.slots) {
		if k.note(i); k.isFree(i) {
			k.free = append(k.free, i)
		}
	}
}

func (k *families) note(i int) {
	for _, l := range k.slots[i] {
		k.nodes[l.Node] = location{l.Parent, int32(i)}
	}
}

func (k *families) encode(i, writes int) []byte {
	size := familySlotBytes(k.room)
	record := image.AppendInts(image.AppendLong(make([]byte, 0, size), k.serial), writes, len(k.slots[i]))
	for _, l := range k.slots[i] {
		record = image.AppendInts(record, int(l.Node), int(l.Parent), l.Place)
	}
	return padded(record, size)
}

// oldRoot returns the root that an element has on the disk.
func (k *families) oldRoot(a int) trace.Ref {
	v := k.forest.Leaf(a)
	for k.nodes[v].parent != trace.Nil {
		v = k.nodes[v].parent
	}
	return v
}

func (k *families) follow(u update) error {
	if name := k.forest.Find(u.a); name < 0 || name != k.forest.Find(u.b) {
		return refuse("the forest does not have %d and %d in one set", u.a, u.b)
	}
	r, s, sets := k.oldRoot(u.a), k.oldRoot(u.b), k.sets
	if r != s {
		sets--
	}
	if k.forest.Sets() != sets {
		return refuse("the forest has %d sets, and this union leads to %d; tell the shadow of each union before the next", k.forest.Sets(), sets)
	}
	if k.sets, k.report = sets, (Report{Action: Replaced, Due: k.room}); r == s {
		return nil
	}
	changed := k.unite(r, s)
	slices.Sort(changed)
	changed = slices.Compact(changed)
	k.serial++
	for _, i := range changed {
		k.note(i)
		if err := k.device.Write(k.slot(i), k.encode(i, len(changed))); err != nil {
			return err
		}
	}
	return nil
}

// unite does to the slots what the forest has done to two roots, and returns those that it changed.
func (k *families) unite(r, s trace.Ref) (changed []int) {
	if _, stays := k.forest.Node(r); !stays {
		r, s = s, r
	}
	if crowned, stays := k.forest.Node(s); stays { // case 2
		return []int{k.remove(r, false), k.remove(s, false), k.lodge(crowned.Parent)}
	}
	slot := k.slots[k.nodes[s].slot]
	var moved []*unionfind.Link
	for i := range slot {
		if slot[i].Parent == s {
			moved = append(moved, &slot[i])
		}
	}
	child, _ := k.forest.Node(moved[0].Node)
	if child.Parent == r { // case 1
		return []int{k.remove(r, true), k.remove(s, true), k.lodge(r)}
	}
	host, _ := k.forest.Node(child.Parent) // case 3
	for _, l := range moved {
		l.Parent, l.Place = child.Parent, host.Children-len(moved)+l.Place
	}
	k.report.Items = len(moved)
	return []int{k.remove(s, false)}
}

// remove takes a root out of its slot, with or without its children, and returns the slot.
func (k *families) remove(root trace.Ref, children bool) int {
	i := int(k.nodes[root].slot)
	wasFree := k.isFree(i)
	k.slots[i] = slices.DeleteFunc(k.slots[i], func(l unionfind.Link) bool { return l.Node == root || children && l.Parent == root })
	if !wasFree && k.isFree(i) {
		k.free = append(k.free, i)
	}
	return i
}

// lodge puts a root's family in a free slot, and returns that.
func (k *families) lodge(root trace.Ref) int {
	i, family := k.free[len(k.free)-1], k.family(root)
	if k.slots[i] = append(k.slots[i], family...); !k.isFree(i) {
		k.free = k.free[:len(k.free)-1]
	}
	k.report.Items = len(family)
	return i
}

func recoverFamilies(s *Shadow, head *image.Reader, scan *disk.Scanner, setting Setting) (keeper, error) {
	o := unionfind.Options{Memory: setting.memoryFrom(head), Tracer: setting.Tracer, Progress: setting.Progress}
	n := head.Within(0, math.MaxInt32/3)
	o.K, o.Variant = head.Within(2, math.MaxInt32), unionfind.Variant(head.Within(0, int(unionfind.IUF)))
	k := &families{Shadow: s, first: scan.Block(), room: head.Within(leastRoom(n, o.K), math.MaxInt32)}
	if err := head.Err(); err != nil {
		return nil, err
	}
	err := k.readSlots(scan, slotsFor(n, k.room))
	if scan.Close(); err != nil {
		return nil, err
	}
	links := slices.Concat(k.slots...)
	if k.forest, err = unionfind.FromLinks(n, links, o); err != nil {
		return nil, err
	}
	k.index()
	for _, l := range links {
		if l.Parent != trace.Nil && k.nodes[l.Parent].parent == trace.Nil && k.nodes[l.Parent].slot != k.nodes[l.Node].slot {
			return nil, image.ErrMalformed
		}
	}
	s.structure, s.report = k.forest, Report{Action: Recovered, Items: len(links), Due: k.room}
	return k, nil
}

func (k *families) readSlots(scan *disk.Scanner, count int) error {
	missing := 0 // of the latest union's writes
	for range count {
		r, err := expected(scan)
		if err != nil {
			return err
		}
		serial, writes := r.Long(), r.Int()
		if serial > k.serial {
			k.serial, missing = serial, writes
		}
		if serial == k.serial {
			missing--
		}
		links := make([]unionfind.Link, r.Within(0, min(k.room, len(r.Rest))))
		for i := range links {
			links[i] = unionfind.Link{Node: trace.Ref(r.Int()), Parent: trace.Ref(r.Int()), Place: r.Int()}
		}
		if k.slots = append(k.slots, links); r.Err() != nil {
			return r.Err()
		}
	}
	if missing > 0 {
		return ErrCut
	}
	return nil
}

func (k *families) layout(detail int) []Region {
	regions := []Region{{Role: Head, To: k.first}}
	if len(k.slots) >= detail {
		return append(regions, Region{Role: Cells, From: k.first, To: k.slot(len(k.slots)), Items: k.forest.Stats().Nodes})
	}
	for i, links := range k.slots {
		regions = append(regions, Region{Role: Cells, From: k.slot(i), To: k.slot(i + 1), Items: len(links), Links: slices.Clone(links)})
	}
	return regions
}

func (k *families) Bytes() int64 {
	const slotBytes = unsafe.Sizeof([]unionfind.Link{}) + unsafe.Sizeof(0)
	return int64(len(k.nodes))*int64(unsafe.Sizeof(location{})+unsafe.Sizeof(unionfind.Link{})) + int64(len(k.slots))*int64(slotBytes)
}
