package calc

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"sync/atomic"

	"calcnote/calc/figure"
	"calcnote/calc/unit"
)

// MaxSteps is the most points that a study may have.
const MaxSteps = 100_000

// defaultSteps is the number of points of a study that gives none.
const defaultSteps = 41

// StudyKind is what a study does.
type StudyKind string

// The kinds of study.
const (
	Sweep StudyKind = "sweep" // results over a range of one input
	Seek  StudyKind = "seek"  // the input at which a result meets a target
)

// Study varies one input of a case. From, To and Target are SI.
type Study struct {
	Kind    StudyKind `json:"study"`
	Sheet   string    `json:"sheet"`
	Case    string    `json:"case,omitempty"` // the sheet's first, if empty
	Input   string    `json:"input"`
	From    float64   `json:"from"`
	To      float64   `json:"to"`
	Unit    unit.Unit `json:"typed_unit,omitempty"` // to show the input in
	Steps   int       `json:"steps,omitempty"`      // points of a sweep, or of a seek's first scan; zero for the default
	Results []string  `json:"results"`              // keys; a sweep without any takes the key results
	Target  float64   `json:"target,omitempty"`
	// Cells are where it was typed, for messages.
	Cells StudyCells `json:"-"`
}

// StudyCells names the worksheet of a study, and the cell of each field.
type StudyCells struct {
	Worksheet                                string
	Kind, Sheet, Input, From, Steps, Results string
}

// StudyResult is the record of a study.
type StudyResult struct {
	Study
	// Points are a sweep's, in order. A seek has its first solution, or none.
	Points []Point `json:"points"`
	// Spans are the stretches of a sweep in which every check passes.
	Spans []Span `json:"spans,omitempty"`
	// Finding, Solutions and Jumps are a seek's. A jump is an input at which the
	// result crosses the target without meeting it.
	Finding   Finding   `json:"finding,omitempty"`
	Solutions []float64 `json:"solutions,omitempty"`
	Jumps     []float64 `json:"jumps,omitempty"`
	// Summary tells the outcome in plain words.
	Summary string `json:"summary"`

	// What follows is for rendering, and is empty in a record read from JSON.
	InputTerm   figure.Term    `json:"-"`
	ResultTerms []figure.Term  `json:"-"`
	Design      *float64       `json:"-"` // the input in the case itself, if it has one
	Scan        []figure.Point `json:"-"` // a seek's result against its input; Y is NaN where it has none
}

// Point is a case with one input changed.
type Point struct {
	Inputs map[string]float64 `json:"inputs"`
	Values map[string]float64 `json:"values"` // without those that do not exist there
	Pass   bool               `json:"pass"`
	Failed []string           `json:"failed,omitempty"` // keys of checks
	Error  string             `json:"error,omitempty"`  // why it could not be computed
}

// studyPlan is a study bound to its case.
type studyPlan struct {
	Study
	base    *State
	input   *InputRules
	slots   []int
	skipped map[*solver]bool
}

func (st Study) plan(states []*State) (*studyPlan, Problems) {
	var problems Problems
	fault := func(cell, message string) {
		problems = append(problems, Problem{Sheet: st.Cells.Worksheet, Cell: cell, Key: string(st.Kind), Message: message})
	}
	base := st.find(states)
	if base == nil {
		fault(st.Cells.Sheet, fmt.Sprintf("found %q; expected an input sheet that has the input %s", strings.TrimSpace(st.Sheet+" "+st.Case), st.Input))
		return nil, problems
	}
	m := base.method
	p := &studyPlan{Study: st, base: base, input: m.inputs[m.inputIndex(st.Input)]}
	if p.input.Options != nil || !p.input.gate.chosen(base) {
		fault(st.Cells.Input, st.Input+" is a choice, or is not used with this case's choices; expected a number that it uses")
	}
	if st.From == st.To || !finite(st.From) || !finite(st.To) || !finite(st.Target) {
		fault(st.Cells.From, "From and To must be two different numbers")
	}
	if st.Steps != 0 && (st.Steps < 2 || st.Steps > MaxSteps) {
		fault(st.Cells.Steps, fmt.Sprintf("found %d steps; expected 2 to %d", st.Steps, MaxSteps))
	}
	if st.Kind != Sweep && st.Kind != Seek {
		fault(st.Cells.Kind, "expected sweep or seek")
	}
	if st.Kind == Seek && len(st.Results) != 1 {
		fault(st.Cells.Results, fmt.Sprintf("found %d results; a seek needs exactly one", len(st.Results)))
	}
	p.fillDefaults()
	for _, key := range p.Results {
		slot, ok := m.resultSlot(key)
		if !ok {
			fault(st.Cells.Results, fmt.Sprintf("%s has no result %q; `calcnote list %[1]s` shows them", m.ID, key))
		}
		p.slots = append(p.slots, slot)
	}
	return p, problems
}

func (st Study) find(states []*State) *State {
	for _, s := range states {
		if s.sheet.Name == st.Sheet && (st.Case == "" || st.Case == s.given.Name) && s.method.inputIndex(st.Input) >= 0 {
			return s
		}
	}
	return nil
}

func (p *studyPlan) fillDefaults() {
	if p.Steps == 0 {
		p.Steps = defaultSteps
		if count := math.Abs(p.To-p.From) + 1; p.input.Whole && count >= 2 && count <= MaxSteps {
			p.Steps = int(count)
		}
	}
	if len(p.Results) == 0 {
		for _, r := range p.base.method.Results() {
			if r.Headline && !slices.Contains(p.Results, r.Key) {
				p.Results = append(p.Results, r.Key)
			}
		}
	}
}

func (p *studyPlan) run() (StudyResult, error) {
	p.skipped = p.idleSearches()
	out := StudyResult{Study: p.Study, Points: []Point{}, InputTerm: p.base.shownTerm(p.input.Term)}
	if p.Unit.Dimension() == p.input.Unit.Dimension() {
		out.InputTerm.Unit = p.Unit
	}
	if p.base.known(p.input.slot) {
		out.Design = new(p.base.env.Values[p.input.slot])
	}
	for _, key := range p.Results {
		r, _ := p.base.method.Result(key)
		out.ResultTerms = append(out.ResultTerms, p.base.shownTerm(r.Term))
	}
	run := p.sweep
	if p.Kind == Seek {
		run = p.seek
	}
	err := run(&out)
	return out, err
}

// idleSearches returns the searches that neither the study nor a later step reads.
func (p *studyPlan) idleSearches() map[*solver]bool {
	idle := map[*solver]bool{}
	read := slices.Clone(p.slots)
	for _, it := range slices.Backward(p.base.method.items) {
		switch b := it.body.(type) {
		case *solver:
			idle[b] = b.Search && !slices.ContainsFunc(b.slots, func(slot int) bool { return slices.Contains(read, slot) })
		case *check:
			read = append(read, b.Operands...)
		case *step, *curve, *requirement:
		default:
			continue
		}
		read = slices.Concat(read, it.gate.needs, it.gate.excludes)
	}
	return idle
}

// evaluator computes the points of a study, one at a time.
type evaluator struct {
	*studyPlan
	state *State
	err   error // one that is not the point's own fault, such as an interruption
}

func (p *studyPlan) evaluator() *evaluator {
	e := &evaluator{studyPlan: p, state: p.base.variant()}
	e.state.skipped = p.skipped
	return e
}

func (e *evaluator) at(x float64) Point {
	point := Point{Inputs: map[string]float64{e.Input: x}, Values: make(map[string]float64, len(e.slots))}
	if e.err != nil {
		point.Error = e.err.Error()
		return point
	}
	if err := e.state.vary(e.base, e.input, x); err != nil {
		p, ok := errors.AsType[Problem](err)
		if point.Error = (Problem{Key: p.Key, Message: p.Message}).Error(); !ok {
			e.err, point.Error = err, err.Error()
		}
		return point
	}
	for i, slot := range e.slots {
		if e.state.known(slot) {
			point.Values[e.Results[i]] = e.state.env.Values[slot]
		}
	}
	point.Failed = e.state.failures()
	point.Pass = point.Failed == nil
	return point
}

// edge narrows down where a property that holds at in, and not at out, ends. It
// returns the points on each side.
func (e *evaluator) edge(in, out Point, holds func(Point) bool) (inside, outside Point) {
	const halvings = 32
	for range halvings {
		a, b := in.Inputs[e.Input], out.Inputs[e.Input]
		mid := (a + b) / 2
		if e.input.Whole {
			mid = math.Round(mid)
		}
		if mid <= min(a, b) || mid >= max(a, b) {
			break
		}
		if point := e.at(mid); holds(point) {
			in = point
		} else {
			out = point
		}
	}
	return in, out
}

// points computes the study at each x, in parallel.
func (p *studyPlan) points(x []float64) ([]Point, error) {
	const batches = 64
	points := make([]Point, len(x))
	size := (len(x) + batches - 1) / batches
	n := (len(x) + size - 1) / size
	var done atomic.Int32
	return points, inParallel(n, func(batch int) error {
		e := p.evaluator()
		for i := batch * size; i < min((batch+1)*size, len(x)); i++ {
			points[i] = e.at(x[i])
		}
		if p.base.progress != nil {
			p.base.progress(fmt.Sprintf("%s: %s of %s", p.Sheet, p.Kind, p.Input), int(done.Add(1)), n)
		}
		return e.err
	})
}

func (p *studyPlan) show(v float64, t figure.Term) string {
	return t.Unit.Format(v, p.base.digits, p.base.project.Decimal)
}
