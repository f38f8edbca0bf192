// Package solve finds roots, peaks, integrals and slopes of a function of one
// variable, each with an estimate of its error. A function that gives NaN makes
// the result NaN.
package solve

// Estimate is a numerical result.
type Estimate struct {
	Value float64
	At    float64 // where a peak lies
	Error float64 // an estimate of the error in Value
}
