package buying

import "slices"

// Once the days of the purchase orders are given, a supplier's items are
// independent. A long list is then cut into lanes, which may run side by side.
// The cut depends only on the list, so the plan is the same on any number of cores.
const (
	fewestForLanes = 500
	laneCount      = 16
)

// inLanes calls do for parts of the group that share only what is read.
func (g *group) inLanes(day int, do func(lane *group)) {
	if len(g.members) < fewestForLanes || g.cal.pinned != nil { // pinned days are found as they are needed
		do(g)
		return
	}
	for ahead := 0; ahead < 365+2*31; ahead += 28 {
		g.rhythm(day + g.lead + ahead)
	}
	for len(g.lanes) < laneCount {
		g.lanes = append(g.lanes, &workspace{effort: g.effort})
	}
	g.cal.shared = true
	g.spread(laneCount, func(i int) {
		lane := *g
		lane.workspace = g.lanes[i]
		lane.members = g.members[i*len(g.members)/laneCount : (i+1)*len(g.members)/laneCount]
		lane.dates = slices.Clone(g.dates)
		do(&lane)
	})
	g.cal.shared = false
}

func oneByOne(n int, do func(i int)) {
	for i := range n {
		do(i)
	}
}
