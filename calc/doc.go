// Package calc defines calculation methods and computes them.
//
// A [Method] is written once with a [Builder], as formulas close to its paper's
// (see package expr for their syntax). [Compute] takes a [Job], the inputs of a
// whole workbook, and returns a [Record] of the results, which can be stored as
// JSON or rendered. The package knows nothing of files, workbooks or the clock.
//
// Steps are worked in the order they are written. A step, check or figure is
// passed over when a symbol that it needs has no value: an optional input that
// was not given, or a result that a solver did not find.
package calc
