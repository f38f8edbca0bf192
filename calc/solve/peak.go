package solve

import (
	"cmp"
	"math"
	"slices"
)

// PeakScan is the number of intervals in the first scan of [Peak].
const PeakScan = 128

const (
	zoomScan  = 16 // intervals in each later scan
	zoomReach = 2  // intervals kept on each side of a crest, enough for a twin crest
	zoomBeam  = 4  // crests followed at once
	maxZooms  = 26 // each narrows the span at least fourfold
	endZooms  = 4  // after which a crest that is still at an end lies there
	flat      = 1e-13
)

// crest is a local maximum of a scan, with the span that holds the true one.
type crest struct {
	Estimate
	from, to float64
}

// Peak returns the highest value of f from a to b, ends included. It scans the
// span, then scans ever closer around the best few crests. Unlike a
// golden-section search, this tells apart two spikes within one interval.
func Peak(f func(float64) float64, a, b float64) Estimate {
	crests := scan(f, a, b, PeakScan)
	var settled []crest
	for zoom := 0; len(crests) > 0; zoom++ {
		slices.SortStableFunc(crests, func(p, q crest) int { return cmp.Compare(q.Value, p.Value) })
		var closer []crest
		for _, c := range crests[:min(len(crests), zoomBeam)] {
			if zoom >= endZooms && (c.At == a || c.At == b) {
				c.Error = 0
			}
			if c.Error <= flat*math.Abs(c.Value) || zoom == maxZooms {
				settled = append(settled, c)
			} else {
				closer = append(closer, scan(f, c.from, c.to, zoomScan)...)
			}
		}
		if last := crests[len(crests)-1]; math.IsNaN(last.Value) {
			return last.Estimate
		}
		crests = closer
	}
	return slices.MaxFunc(settled, func(p, q crest) int { return cmp.Compare(p.Value, q.Value) }).Estimate
}

// scan returns at least one crest. Its error is the drop to its neighbours.
func scan(f func(float64) float64, a, b float64, n int) []crest {
	at := func(i int) float64 {
		if i >= n {
			return b
		}
		return a + (b-a)*float64(max(i, 0))/float64(n)
	}
	var y [PeakScan + 1]float64
	for i := range n + 1 {
		if y[i] = f(at(i)); math.IsNaN(y[i]) || math.IsInf(y[i], 0) {
			return []crest{{Estimate: Estimate{Value: math.NaN(), At: at(i)}}}
		}
	}
	var crests []crest
	for i := range n + 1 {
		before, after := y[max(i-1, 0)], y[min(i+1, n)]
		if (i == 0 || y[i] > before) && y[i] >= after {
			e := Estimate{y[i], at(i), y[i] - min(before, after)}
			crests = append(crests, crest{e, at(i - zoomReach), at(i + zoomReach)})
		}
	}
	return crests
}
