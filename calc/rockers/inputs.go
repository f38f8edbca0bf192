package rockers

import (
	"calcnote/calc"
	"calcnote/calc/motion"
	"calcnote/calc/unit"
)

func inputs(b *calc.Builder) {
	const inLine = "On the base line the links are in line, and do not fix the pin."
	g := b.Group("Move")
	g.Number("start_x", "X_0", "Abscissa of the start, A", unit.M).AnySign()
	g.Number("start_y", "Y_0", "Ordinate of the start", unit.M).AnySign().Valid("Y_0 > 0", inLine)
	g.Number("end_x", "X_1", "Abscissa of the end, B", unit.M).AnySign().
		Valid("abs(X_1 - X_0) + abs(Y_1 - Y_0) > 0", "The end must differ from the start.")
	g.Number("end_y", "Y_1", "Ordinate of the end", unit.M).AnySign().Valid("Y_1 > 0", inLine)
	g.Number("duration", "T", "Time for the move", unit.S)
	motion.Input(g, motion.Harmonic)
	g.Count("table_points", "n", "Rows of the drive table").Valid("2 <= n <= 10000").Assume(61)

	g = b.Group("Mechanism")
	g.Number("base_length", "L", "Distance between the drives", unit.M)
	g.Number("slot_min", "R_1", "Inner radius of the slots", unit.M).OrZero().Valid("R_1 < R_2")
	g.Number("slot_max", "R_2", "Outer radius of the slots", unit.M).Advised("R_2 < L")

	g = b.Group("Limits")
	g.Number("drive_speed_max", "α̇_lim", "Top speed of a drive", unit.RadPerS).MayOmit()
	g.Number("drive_acceleration_max", "α̈_lim", "Top acceleration of a drive", unit.RadPerS2).MayOmit()
	g.Number("drive_error", "δ", "Greatest error of a drive's angle", unit.Deg).OrZero().MayOmit()
	g.Number("path_tolerance", "Δ_lim", "Tolerance of the pin's position", unit.MM).MayOmit("drive_error")
}

// examples has the paper's move. The paper gives no base, slots or limits; a base
// of 2 m fits the axes of its figure 4.
func examples(b *calc.Builder) {
	b.Example("", calc.Typed{
		"start_x": "0.4 m", "start_y": "0.2 m", "end_x": "1.5 m", "end_y": "1 m", "duration": "3 s",
		"base_length": "2 m", "slot_min": "0.2 m", "slot_max": "1.9 m", motion.Key: string(motion.Harmonic),
		"drive_speed_max": "1.2 rad/s", "drive_acceleration_max": "2 rad/s^2", "drive_error": "0.01 deg", "path_tolerance": "1 mm",
	})
	b.Example("fast", calc.Typed{"duration": "2 s"})
}
