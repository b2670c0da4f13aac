package stage

import "rangelab/render"

// Ledger is the name that the scenes of range and kd have for a [Table].
type Ledger = Table

// DrawLedger is their name for [Canvas.DrawTable].
func (c *Canvas) DrawLedger(t Table, r render.Rect) { c.DrawTable(t, r) }
