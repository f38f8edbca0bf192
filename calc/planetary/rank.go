package planetary

import (
	"cmp"
	"math"
	"slices"

	"calcnote/calc/expr"
	"calcnote/calc/prose"
)

const (
	tabulated = 50
	sizeStep  = 1e-6 // m; sizes are ranked to this
)

// candidate is a set that meets the conditions.
type candidate struct {
	teeth
	verdict
	ratioError float64
}

// verdict is what the geometry says of a mesh, or of a set.
type verdict struct {
	size  float64 // a whole number of sizeSteps
	fault fault
}

// compare gives the order of merit.
func (a candidate) compare(b candidate) int {
	switch {
	case a.fault == sound && b.fault != sound:
		return -1
	case a.fault != sound && b.fault == sound:
		return 1
	case a.size != b.size:
		return cmp.Compare(a.size, b.size)
	case math.Abs(a.ratioError-b.ratioError) > expr.Tie:
		return cmp.Compare(a.ratioError, b.ratioError)
	}
	return cmp.Or(a.z1-b.z1, a.z2-b.z2, a.z3-b.z3, a.z4-b.z4)
}

// findings is what a search keeps: counts and a few sets, however many there are.
type findings struct {
	brief                    brief
	count, classic, workable int64
	best                     []candidate // in order of merit
	// front has the workable sets that no other beats in both size and error, by rising error.
	front []candidate
	// obstacle says why there is no set at all.
	obstacle prose.Text
}

// ranking judges sets as they come. It keeps each mesh's verdict for as long as
// the two sums stay the same.
type ranking struct {
	findings
	sums      sums
	gearings  [2]gearing
	isClassic bool           // the sums give t = 1
	verdicts  [2][]cachedCut // by the planet's teeth
}

type cachedCut struct {
	sums sums
	verdict
}

// search finds and ranks every set.
func (b brief) search(report progress) (findings, error) {
	r := &ranking{findings: findings{brief: b}}
	for i := range r.verdicts {
		r.verdicts[i] = make([]cachedCut, b.teeth.max+1)
	}
	err := b.each(report, r.add)
	if err == nil && r.count == 0 {
		r.obstacle, err = b.obstacle(report)
	}
	return r.findings, err
}

func (r *ranking) add(z teeth) bool {
	b := &r.brief
	if n := b.sumsOf(z); n != r.sums {
		r.sums, r.gearings, r.isClassic = n, b.gearings(n), interval{1, 1}.holds(b.coaxiality(n))
	}
	r.count++
	if r.isClassic {
		r.classic++
	}
	first, second := &r.verdicts[0][z.z2], &r.verdicts[1][z.z3]
	if first.sums != r.sums {
		*first = r.judge(0, z.z1, z.z2)
	}
	if second.sums != r.sums {
		*second = r.judge(1, z.z4, z.z3)
	}
	size, workable := max(first.size, second.size), first.fault == sound && second.fault == sound
	if workable {
		r.workable++
	}
	ranks := r.mayRank(size, workable)
	if !ranks && !workable {
		return true
	}
	ratioError := b.ratioError(z)
	leads := workable && r.extendsFront(size, ratioError)
	if ranks || leads {
		r.keep(candidate{z, verdict{size, cmp.Or(first.fault, second.fault)}, ratioError}, leads)
	}
	return true
}

func (b *brief) ratioError(z teeth) float64 {
	if e := math.Abs((z.ratio() - b.wanted) / b.wanted); e > expr.Tie {
		return e
	}
	return 0
}

// judge works out the verdict of a mesh, with the current sums.
func (r *ranking) judge(mesh, central, planet int) cachedCut {
	size, f := r.gearings[mesh].cut(central, planet)
	// The tie rounds a size that ends in exactly half a step always the same way.
	return cachedCut{r.sums, verdict{math.Floor(size/sizeStep*(1+expr.Tie) + 0.5), f}}
}

// mayRank is a quick test that turns away nearly all the sets that are not among the best.
func (f *findings) mayRank(size float64, workable bool) bool {
	if len(f.best) < tabulated {
		return true
	}
	last := &f.best[tabulated-1]
	if workable != (last.fault == sound) {
		return workable
	}
	return size <= last.size
}

func (f *findings) extendsFront(size, ratioError float64) bool {
	for i := range f.front {
		if f.front[i].size <= size {
			return ratioError < f.front[i].ratioError
		}
	}
	return true
}

func (f *findings) keep(c candidate, onFront bool) {
	if i, _ := slices.BinarySearchFunc(f.best, c, candidate.compare); i < tabulated {
		f.best = slices.Insert(f.best[:min(len(f.best), tabulated-1)], i, c)
	}
	if onFront {
		f.front = slices.DeleteFunc(f.front, func(old candidate) bool { return old.size >= c.size && old.ratioError >= c.ratioError })
		f.front = append(f.front, c)
		slices.SortFunc(f.front, func(a, b candidate) int { return cmp.Compare(a.ratioError, b.ratioError) })
	}
}

// obstacle brings in the conditions one at a time, and names the first that
// leaves no set. It is for conditions that together leave none.
func (c *conditions) obstacle(report progress) (prose.Text, error) {
	const far = math.MaxFloat32
	loose := *c
	loose.ratio, loose.t, loose.planets, loose.s, loose.difference = interval{-far, far}, interval{0, far}, 1, 0, 1
	for _, stage := range []struct {
		impose func()
		why    prose.Text
	}{
		{func() {}, "The tooth limits leave no train in which wheel 1 turns. Widen them."},
		{func() { loose.ratio = c.ratio }, "The ratio tolerance removed the last candidates: no set within the tooth limits " +
			"comes within {δ} of the ratio. Widen the tolerance or the tooth limits."},
		{func() { loose.t = c.t }, "The range of $t$ removed the last candidates: no set that gives the ratio has $t$ " +
			"from {t_min} to {t_max}. Widen the range, or change the modules."},
		{func() { loose.planets = c.planets }, "The condition of assembly removed the last candidates: no set that gives the " +
			"ratio and $t$ takes {k} evenly spaced planets. Change their number, or widen the ratio tolerance."},
		{func() { loose.s = c.s }, "The condition of neighbours removed the last candidates: no set that can be assembled " +
			"has room for {k} planets. Use fewer planets, or allow more teeth."},
	} {
		stage.impose()
		some := false
		if err := loose.each(report, func(teeth) bool { some = true; return false }); err != nil || !some {
			return stage.why, err
		}
	}
	return "The tooth difference removed the last candidates: in each, a ring has fewer than {ΔZ_min} teeth more than " +
		"its planet. Lower that limit, or allow more teeth.", nil
}
