package typeset

import "calcnote/calc/expr"

// cases sets each value beside its condition, behind a brace.
func (s setter) cases(n expr.If) row {
	words := s.wording()
	if s.mode >= inline {
		r := s.infix(s.atLeast(summed, n.Then), words.If, relationSpace, atSum, s.row(n.Condition).deeper())
		return s.infix(append(r, atom{Box: s.glyphs(",")}), words.Otherwise, relationSpace, atComma, s.row(n.Else))
	}
	const conditionShare = 0.4 // of a line that cannot hold both in full
	inner := s.narrower(2*fenceWidth + quad + displayIndent)
	aside := inner
	aside.mode, aside.width = inline, inner.width*conditionShare
	var conditions []Box
	var branches []expr.Node
	var rest expr.Node = n
	for branch, ok := n, true; ok; branch, ok = rest.(expr.If) {
		condition := append(row{{Box: s.glyphs(words.If + " ")}}, aside.row(branch.Condition)...)
		branches, conditions, rest = append(branches, branch.Then), append(conditions, aside.breakLines(condition)), branch.Else
	}
	branches, conditions = append(branches, rest), append(conditions, s.glyphs(words.Otherwise))
	inner.width -= Stack(0, conditions...).Width
	inner.mode = nested
	lines := make([]Box, len(branches))
	for i, branch := range branches {
		lines[i] = inner.box(branch)
	}
	column := Stack(0, lines...).Width + s.em(quad)
	strut := Box{Ascent: s.em(letterAscent), Descent: s.em(letterDescent)}
	for i := range lines {
		lines[i] = Row(strut, lines[i].Within(column, Left), conditions[i])
	}
	body := s.onAxis(s.stack(lines))
	return single(Row(s.fence(brace, body.Ascent, body.Descent, false), s.gap(thinSpace), body, s.gap(thinSpace)))
}

// onAxis centres b on the height of a minus sign.
func (s setter) onAxis(b Box) Box { return b.Shift(0, (b.Ascent-b.Descent)/2-s.em(axisHeight)) }
