package hydrospring

import (
	"math"

	"calcnote/calc"
	"calcnote/calc/figure"
	"calcnote/calc/prose"
	"calcnote/calc/unit"
)

// body holds the sizes of a longitudinal section. Radii are from the axis.
type body struct {
	shaft, screw, piston, stroke, nipple float64 // lengths, from left to right
	splineRadius, ballCircle, ball, bore float64
	wall, sphere, sphereWall             float64 // sphere is zero when it is remote
	grooves                              int
}

// stations returns where the screw, piston, oil, nipple and sphere begin.
func (b body) stations() (screw, piston, oil, nipple, sphere float64) {
	screw = b.shaft
	piston = screw + b.screw
	oil = piston + b.piston
	nipple = oil + b.stroke
	return screw, piston, oil, nipple, nipple + b.nipple
}

func (b body) draw(d *figure.Drawing) {
	screw, piston, oil, nipple, sphere := b.stations()
	tube := func(fill figure.Fill, from, to, radius float64) {
		d.Add(figure.Outline, fill, figure.Rectangle(from, -radius, to, radius)...)
	}
	nut, barrel, neck := b.ballCircle+b.ball+b.wall, b.bore+b.wall, b.bore/4
	if b.sphere > 0 {
		neck = min(neck, b.sphere/3)
	}
	outer := b.sphere + b.sphereWall
	tube(figure.Hatch, nipple, sphere+outer, neck)
	d.Add(figure.Outline, figure.Hatch,
		figure.XY(screw, nut), figure.XY(piston, nut), figure.XY(piston, barrel), figure.XY(nipple+b.wall, barrel),
		figure.XY(nipple+b.wall, -barrel), figure.XY(piston, -barrel), figure.XY(piston, -nut), figure.XY(screw, -nut))
	if b.sphere > 0 {
		centre := figure.XY(sphere+outer, 0)
		d.Add(figure.Outline, figure.Hatch, figure.Circle(centre, outer)...)
		d.Add(figure.Outline, figure.White, figure.Circle(centre, b.sphere)...)
	}
	tube(figure.Tint, oil, nipple, b.bore)
	tube(figure.Tint, nipple, sphere+b.sphereWall, neck/2)
	tube(figure.Light, screw, piston, b.ballCircle)
	tube(figure.Light, piston, oil, b.bore)
	tube(figure.White, 0, screw+b.shaft+b.stroke, b.splineRadius)
	for _, r := range []float64{-0.6, 0.6} {
		d.Add(figure.Thin, figure.NoFill, figure.XY(0, r*b.splineRadius), figure.XY(screw+b.shaft+b.stroke, r*b.splineRadius))
	}
	const mostBalls = 60 // more would merge in print
	for i, n := 0, min(b.grooves, mostBalls); i < n; i++ {
		x := screw + b.screw*(float64(i)+0.5)/float64(n)
		d.Add(figure.Thin, figure.Dark, figure.Circle(figure.XY(x, b.ballCircle), b.ball)...)
		d.Add(figure.Thin, figure.Dark, figure.Circle(figure.XY(x, -b.ballCircle), b.ball)...)
	}
	end := sphere + 2*outer
	d.Add(figure.Centre, figure.NoFill, figure.XY(-end/50, 0), figure.XY(end+end/50, 0))
}

func drawUnit(s *calc.State) figure.Figure {
	v := s.Value
	b := body{
		shaft: v("L_hz"), screw: v("L_hgm"), piston: v("L_pg"), stroke: v("f_pm"), nipple: v("L_w"),
		splineRadius: v("R_hz") + v("h_z")/2, ballCircle: v("R_k"), ball: v("d_h") / 2, bore: v("D_gv") / 2,
		wall: v("δ_g"), grooves: int(min(v("n_k"), math.MaxInt32)),
	}
	if s.Choice(accumulator) == inline {
		b.sphere, b.sphereWall = v("D_pk")/2, v("δ_pk")
	}
	var d figure.Drawing
	niche, radius, length := v("b")/2, v("D_gj")/2, v("L_n")
	d.Add(figure.Dashed, figure.NoFill, figure.Rectangle(0, -niche, v("A"), niche)...)
	b.draw(&d)

	edge := max(niche, radius)
	along := func(symbol string, from, to, y float64, tier int) {
		offset := math.Copysign(edge, float64(tier)) - y
		d.Dimensions = append(d.Dimensions, figure.Dimension{
			From: figure.XY(from, y), To: figure.XY(to, y), Offset: offset, Tier: tier, Symbol: symbol, Unit: unit.MM,
		})
	}
	screw, piston, oil, nipple, sphere := b.stations()
	along("L_hz", 0, screw, b.splineRadius, 1)
	along("L_hgm", screw, piston, b.ballCircle, 1)
	along("L_pg", piston, oil, b.bore, 1)
	along("L_g", screw, nipple, b.ballCircle, 2)
	if b.sphere > 0 {
		along("D_pk", sphere+b.sphereWall, length-b.sphereWall, 0, 2)
	}
	along("L_n", 0, length, 0, -1)
	along("A", 0, v("A"), -niche, -2)
	d.Dimensions = append(d.Dimensions,
		figure.Dimension{From: figure.XY(oil, -radius), To: figure.XY(oil, radius), Offset: oil, Tier: 1, Symbol: "D_gj", Unit: unit.MM},
		figure.Dimension{
			From: figure.XY(v("A"), -niche), To: figure.XY(v("A"), niche), Offset: min(0, v("A")-length), Tier: -1, Symbol: "b", Unit: unit.MM,
		})
	return figure.Figure{Drawings: []figure.Drawing{d}}
}

// drawScheme shows the arm from the end of the shaft, beside the unit's section.
func drawScheme(s *calc.State) figure.Figure {
	d := figure.Drawing{Schematic: true}
	b := body{
		shaft: 7, screw: 20, piston: 9, stroke: 7, nipple: 4, splineRadius: 2.4, ballCircle: 4.4, ball: 0.9,
		bore: 5.5, wall: 1, sphere: 6, sphereWall: 0.8, grooves: 5,
	}
	label := func(x, y float64, text prose.Text, dx, dy, leader float64) {
		d.Labels = append(d.Labels, figure.Label{At: figure.XY(x, y), Text: text, Toward: figure.XY(dx, dy), Leader: leader})
	}
	if s.Choice(accumulator) == remote {
		b.sphere, b.sphereWall = 0, 0
		label(47, 0, "to the gas sphere", 1, 0, 0)
	} else {
		label(54, 2.5, "gas at $p$", 0, 1, 3.2)
	}
	b.draw(&d)
	label(3, -2, "splined shaft", 0, -1, 3.4)
	label(13, 4.4, "balls at the radius $R_k$", 0, 1, 2.2)
	label(23.5, -2, "screw, lead angle $α$", 0, -1, 3.4)
	label(31.5, 2.5, "piston, area $F$", 0, 1, 3.2)
	label(39.5, -3, "oil", 0, -1, 2.9)

	pivot, hub := figure.XY(-9, 0), figure.XY(-25, -3)
	d.Add(figure.Thin, figure.NoFill, figure.Circle(hub, 6.5)...)
	d.Add(figure.Accent, figure.NoFill, pivot, hub)
	d.Add(figure.Outline, figure.White, figure.Circle(pivot, b.splineRadius)...)
	d.Add(figure.Outline, figure.Dark, figure.Circle(hub, 0.6)...)
	d.Add(figure.Arrow, figure.NoFill, figure.XY(hub.X, -14), figure.XY(hub.X, hub.Y-6.5))
	d.Add(figure.Arrow, figure.NoFill, figure.Arc(pivot, math.Hypot(hub.X-pivot.X, hub.Y), math.Pi+0.12, math.Pi-0.45)...)
	label(hub.X, -12, "wheel load $P$", 1, 0, 0)
	label(-23.7, 7, "travel $f$", 0, 1, 0)
	label(-14.5, -1, "arm $R_b$", 0.3, -1, 1.6)
	label(pivot.X, 1.5, "the shaft, end on", 0, 1, 1.8)
	return figure.Figure{Drawings: []figure.Drawing{d}}
}
