package disk

import "time"

// A Model says how long a drive would take. Nothing waits that long.
type Model struct {
	Access         time.Duration
	BytesPerSecond float64
}

// HardDisk returns the drive of Smid (1989, 2.6): 15 ms an access, and 3 MB/s.
func HardDisk() Model { return Model{15 * time.Millisecond, 3e6} }

// SSD returns a round figure for a SATA solid-state drive: 0.1 ms an access, and 500 MB/s.
func SSD() Model { return Model{100 * time.Microsecond, 500e6} }

// Time returns how long some accesses take.
func (m Model) Time(c Counts) time.Duration {
	return time.Duration(c.Seeks)*m.Access + time.Duration(float64(c.Bytes)*float64(time.Second)/m.BytesPerSecond)
}
