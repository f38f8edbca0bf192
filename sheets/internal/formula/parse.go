package formula

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode"

	"calcnote/sheets/internal/xlsx"
)

var errNoValue = errors.New("it has no finite value")

// parser computes a formula as it reads it. After an error it reads no more.
type parser struct {
	*Calculator
	sheet string
	rest  string
	err   error
}

func (c *Calculator) evaluate(sheet, formula string) (xlsx.Cell, error) {
	p := &parser{Calculator: c, sheet: sheet, rest: strings.TrimPrefix(formula, "=")}
	v := p.sum()
	if strings.TrimSpace(p.rest) != "" {
		p.unexpected()
	}
	return v, p.err
}

func (p *parser) fail(err error) {
	if p.err == nil && err != nil {
		p.err, p.rest = err, ""
	}
}

func (p *parser) unexpected() {
	p.fail(fmt.Errorf("%.20q is not plain arithmetic", strings.TrimSpace(p.rest)))
}

func (p *parser) take(token string) bool {
	rest, ok := strings.CutPrefix(strings.TrimSpace(p.rest), token)
	if ok {
		p.rest = rest
	}
	return ok
}

// number makes a result. What Excel would show as an error ends the computation.
func (p *parser) number(v float64) xlsx.Cell {
	if math.IsNaN(v) || math.IsInf(v, 0) {
		p.fail(errNoValue)
	}
	return xlsx.Cell{Kind: xlsx.Number, Number: v}
}

// numeric refuses text, which Excel would convert by the rules of its own locale.
func (p *parser) numeric(v xlsx.Cell) float64 {
	if v.Kind != xlsx.Number {
		p.fail(fmt.Errorf("it computes with %.20q, which is not stored as a number", v.Text))
	}
	return v.Number
}

func (p *parser) sum() xlsx.Cell {
	for v := p.product(); ; {
		switch {
		case p.take("+"):
			v = p.number(p.numeric(v) + p.numeric(p.product()))
		case p.take("-"):
			v = p.number(p.numeric(v) - p.numeric(p.product()))
		default:
			return v
		}
	}
}

func (p *parser) product() xlsx.Cell {
	for v := p.power(); ; {
		switch {
		case p.take("*"):
			v = p.number(p.numeric(v) * p.numeric(p.power()))
		case p.take("/"):
			v = p.number(p.numeric(v) / p.numeric(p.power()))
		default:
			return v
		}
	}
}

// power binds to the left, and less tightly than a sign: 2^3^2 is 64, and -2^2 is 4.
func (p *parser) power() xlsx.Cell {
	v := p.signed()
	for p.take("^") {
		v = p.number(power(p.numeric(v), p.numeric(p.signed())))
	}
	return v
}

func (p *parser) signed() xlsx.Cell {
	p.fail(p.step())
	p.depth++
	defer func() { p.depth-- }()
	if p.depth > maxDepth {
		p.fail(fmt.Errorf("its brackets and references go more than %d deep", maxDepth))
	}
	switch {
	case p.take("+"):
		return p.signed()
	case p.take("-"):
		return p.number(0 - p.numeric(p.signed()))
	}
	v := p.operand()
	for p.take("%") {
		v = p.number(p.numeric(v) / 100)
	}
	return v
}

func (p *parser) operand() xlsx.Cell {
	if p.take("(") {
		v := p.sum()
		p.close()
		return v
	}
	word := p.word()
	switch {
	case word == "":
		p.unexpected()
		return xlsx.Cell{}
	case word[0] == '"' && len(word) > 1 && strings.HasSuffix(word, `"`):
		return xlsx.Cell{Kind: xlsx.Text, Text: strings.ReplaceAll(word[1:len(word)-1], `""`, `"`)}
	case strings.Trim(word, "0123456789.eE+-") == "" && !unicode.IsLetter(rune(word[0])):
		v, err := strconv.ParseFloat(word, 64)
		if err != nil {
			p.fail(fmt.Errorf("%.20q is not a number", word))
		}
		return p.number(v)
	case strings.EqualFold(word, "TRUE") || strings.EqualFold(word, "FALSE"):
		if p.take("(") {
			p.close()
		}
		return xlsx.Cell{Kind: xlsx.Boolean, Text: strings.ToUpper(word)}
	case p.take("("):
		return p.call(strings.ToUpper(word))
	}
	return p.reference(word)
}

func (p *parser) close() {
	if !p.take(")") {
		p.unexpected()
	}
}

// word reads a number, a text in quotes, a name or a reference.
func (p *parser) word() string {
	text := strings.TrimSpace(p.rest)
	var quote rune
	for i, r := range text {
		inExponent := (r == '+' || r == '-') && i > 1 && text[i-1]|' ' == 'e' && strings.Trim(text[:i-1], "0123456789.") == ""
		switch {
		case quote != 0 && r == quote:
			quote = 0
		case quote != 0:
		case r == '"' || r == '\'':
			quote = r
		case !inExponent && !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune(`_.$!:\`, r):
			p.rest = text[i:]
			return text[:i]
		}
	}
	p.rest = ""
	return text
}

func (p *parser) reference(word string) xlsx.Cell {
	cells, within, ok := p.lookUp(word)
	switch {
	case !ok:
		definition, defined := p.name(p.sheet, word)
		if !defined {
			p.fail(fmt.Errorf("%.40q is neither a cell nor a defined name", word))
			break
		}
		v, err := p.evaluate(p.sheet, definition)
		p.fail(err)
		return v
	case within.From != within.To:
		p.fail(fmt.Errorf("%s is more than one cell", word))
	case len(cells) == 0:
		p.fail(fmt.Errorf("%s is empty", word)) // Excel would take it for 0, which is seldom meant
	default:
		return cells[0]
	}
	return xlsx.Cell{}
}

// lookUp returns the filled cells of a reference, if the word is one.
func (p *parser) lookUp(word string) ([]xlsx.Cell, xlsx.Range, bool) {
	sheet, within, ok := xlsx.ParseReference(word)
	if !ok {
		return nil, within, false
	}
	if sheet == "" {
		sheet = p.sheet
	}
	cells, err := p.cells(sheet, within)
	p.fail(err)
	return cells, within, true
}

func (p *parser) call(name string) xlsx.Cell {
	if !isKnown(name) {
		p.fail(fmt.Errorf("%.40s is not one of the elementary functions", name))
	}
	var args []float64
	for more := !p.take(")"); more; {
		args = append(args, p.argument(name)...)
		if more = p.take(","); !more {
			p.close()
		}
	}
	v, ok := apply(name, args)
	if !ok {
		p.fail(fmt.Errorf("%s cannot take %d numbers", name, len(args)))
	}
	return p.number(v)
}

// argument reads one number, or all those of a range where the function takes many.
func (p *parser) argument(function string) []float64 {
	if _, gathers := gather(function, []float64{0}); gathers {
		start := p.rest
		if word := p.word(); strings.Contains(word, ":") {
			if cells, _, ok := p.lookUp(word); ok {
				var numbers []float64
				for _, cell := range cells {
					numbers = append(numbers, p.numeric(cell))
				}
				return numbers
			}
		}
		p.rest = start
	}
	return []float64{p.numeric(p.sum())}
}
