package typeset

// Metrics of running text, in ems.
const (
	letterAscent  = 0.70
	letterDescent = 0.22
	lineAscent    = 0.92 // with lineDescent, the distance between baselines
	lineDescent   = 0.30
	lineClearance = 0.06 // kept around a formula that is taller than a line
)

// Metrics of formulas, in ems.
const (
	axisHeight    = 0.33 // of a minus sign and a fraction bar
	ruleThickness = 0.048

	hairSpace     = 0.06
	factorSpace   = 0.13 // between juxtaposed factors
	thinSpace     = 0.17
	operatorSpace = 0.24
	relationSpace = 0.32
	quad          = 1.0

	fractionPadding = 0.12 // by which the bar passes its longer side
	fractionMargin  = 0.06
	fractionGap     = 0.14 // least distance from the bar to any ink
	numeratorRise   = 0.72
	denominatorDrop = 0.58

	scriptScale   = 0.72
	smallestSize  = 5.0 // points, below which scripts do not shrink
	superRise     = 0.40
	superDrop     = 0.30 // from the top of a tall base
	subDrop       = 0.20
	subDropPaired = 0.27 // under a superscript
	scriptGap     = 0.10
	scriptMargin  = 0.03
	primeRise     = 0.08
	subTuck       = 0.09 // under a letter that is open at its foot, such as P

	accentGap   = 0.11
	barGap      = 0.19
	accentDot   = 0.105 // diameter
	accentPitch = 0.20  // between the dots
	italicSlant = 0.24

	fenceAscent    = 0.84 // of what the font's own brackets can hold
	fenceDescent   = 0.36
	fenceOvershoot = 0.07
	fenceWidth     = 0.36
	fenceStem      = 0.08

	radicalGap   = 0.13
	radicalWidth = 0.62
	radicalHook  = 0.50 // height of the short stroke

	integralHeight = 2.1
	inlineIntegral = 1.4
	integralWidth  = 0.62

	displayGap    = 0.42 // between the lines of a broken formula
	stackedGap    = 0.75 // between a denominator and the numerator below it
	displayIndent = 1.4  // of a line that starts with an operator
)
