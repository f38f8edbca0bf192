package calc

import (
	"slices"

	"calcnote/calc/figure"
)

// variant returns a blank state for working s again with other inputs. It can
// be reused, but not shared between goroutines.
func (s *State) variant() *State {
	quiet := *s.setting
	quiet.progress = nil
	return &State{
		setting: &quiet, env: s.method.scope.NewEnv(), terms: make([]*figure.Term, len(s.terms)),
		choices: s.choices, stash: slices.Clone(s.stash),
	}
}

// vary works the case of base with one input changed.
func (s *State) vary(base *State, changed *InputRules, v float64) error {
	clear(s.terms)
	if s.held == nil {
		clear(s.stash)
	}
	for _, in := range s.method.inputs {
		if in.Options == nil && base.known(in.slot) {
			s.env.Values[in.slot], s.terms[in.slot] = base.env.Values[in.slot], &in.Term
		}
	}
	s.outcomes = s.outcomes[:0]
	if fault := s.place(changed, v); fault != "" {
		return s.problem(changed.Key, fault)
	}
	if problems := s.breaches(); len(problems) > 0 {
		return problems[0]
	}
	return s.run()
}

// resultSlot returns the slot of the single-valued result with a key.
func (m *Method) resultSlot(key string) (int, bool) {
	r, ok := m.Result(key)
	if !ok {
		return 0, false
	}
	return m.scope.Symbol(r.Symbol)
}
