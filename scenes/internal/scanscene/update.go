package scanscene

import (
	"fmt"

	"rangelab/internal/stage"
	"rangelab/internal/words"
	"rangelab/trees/trace"
)

func (s subject) sizeCounters() []stage.Counter {
	return []stage.Counter{{Name: "points", Value: s.Op.N}, {Name: "nodes", Value: s.Op.Counts.Built + s.Op.Stats.Nodes}}
}

func (s subject) build() stage.Script {
	caption := fmt.Sprintf("There is nothing to sort and nothing to link: the list on %s is ready. Each query will pay for that.", stage.Points(s.Op.N))
	return steps{s.still(stepState{version: s.World.Version(), current: none}, appendPoint, caption, s.sizeCounters()...)}
}

func updateCounters(points int, counts trace.Counts) []stage.Counter {
	return []stage.Counter{{Name: "points", Value: points}, {Name: "touched", Value: counts.Touched()}}
}

func (s subject) insert() stage.Script {
	n := s.Op.N
	return steps{
		s.still(stepState{version: s.Op.Start, current: none}, stage.Start,
			fmt.Sprintf("Insert %s. The list keeps no order, so there is no place to search for.", s.Name(s.Op.Point)), updateCounters(n-1, trace.Counts{})...),
		s.still(stepState{version: s.World.Version(), current: n - 1}, appendPoint,
			fmt.Sprintf("It goes to the end, as entry %s. One entry is touched, however long the list is.", words.Int(n)), updateCounters(n, s.Op.Counts)...),
	}
}

func (s subject) delete() stage.Script {
	var looked trace.Counts
	looked.Add(s.Op.Events[0].Event)
	place := int(s.Op.Events[0].Node) - 1
	caption := "It is the last entry, so it leaves no gap."
	if last := s.Op.Events[len(s.Op.Events)-1]; last.Kind == trace.Sift {
		caption = fmt.Sprintf("The last entry, %s, moves into the gap. Order does not matter, so nothing else has to shift.", s.Name(last.Point))
	}
	return steps{
		s.still(stepState{version: s.Op.Start, current: place, greyed: [2]int{place, place + 1}}, lookUp,
			fmt.Sprintf("Delete %s. A table from ids to places says that it is entry %s.", s.Name(s.Op.Point), words.Int(place+1)), updateCounters(s.Op.N+1, looked)...),
		s.still(stepState{version: s.World.Version(), current: place}, fillGap, caption, updateCounters(s.Op.N, s.Op.Counts)...),
	}
}
