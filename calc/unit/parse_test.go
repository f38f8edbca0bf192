package unit_test

import (
	"math"
	"strings"
	"testing"

	"calcnote/calc/unit"
)

func TestParse(t *testing.T) {
	for want, texts := range map[unit.Unit]string{
		"":          "|-|—|[-]|1|none|шт.|mm/mm| \u00a0",
		"%":         "%|percent|[%]",
		"mm":        "mm|MM|[mm]|(mm)|[ mm ]|мм|ММ|мм.|\u00a0mm\u200b|㎜|millimetres",
		"m":         "m|M|м|metre",
		"µm":        "µm|μm|um|UM|мкм|micron",
		"nm":        "nm|нм",
		"cm²":       "cm2|cm^2|cm²|cm**2|CM2|см2|cм²|cm^(2)|cm*cm",
		"L":         "L|l|л|litre",
		"mL":        "ml|mL",
		"in":        `in|IN|inch|"|″`,
		"kg":        "kg|KG|Kg|кг",
		"N":         "N|n|Н|н",
		"kN":        "kN|KN|kn|Kn|кН|КН|кH|kН",
		"mN":        "mN|мН",
		"MN":        "MN|МН",
		"daN":       "daN|даН",
		"kgf":       "kgf|KGF|кгс|кГс|кгc",
		"tf":        "tf|тс",
		"MPa":       "MPa|MPA|Mpa|mpa|МПа|мпа|МПА|MПa|МРа",
		"GPa":       "GPa|gpa|ГПа",
		"bar":       "bar|BAR|бар",
		"kgf/cm²":   "kgf/cm²|kgf/cm2|кгс/см²|kgf / cm^2|kgf·cm⁻²",
		"N/mm²":     "N/mm²|N/mm2|n/MM2|Н/мм2|H/мм²|N mm-2|N/mm/mm",
		"N·m":       "N·m|Nm|N*m|N m|N.m|N-m|N×m|N⋅m|Нм|Н·м",
		"kN·m":      "kNm|KNM|кНм",
		"kg·m²":     "kg*m^2|kgm2|kg·m²|кг·м²|кгм2",
		"kg·mm²":    "kg*mm^2|kgmm2|kg mm²",
		"mm³/(N·m)": "mm^3/(N*m)|mm3/Nm|mm³/N·m|mm3/N/m|мм³/(Н·м)|mm^3*(N*m)^-1",
		"deg":       "deg|DEG|°|º|degrees|град|град.",
		"rpm":       "rpm|RPM",
		"rev/min":   "rev/min|r/min|об/хв|об/мин|об./мин.|rev per min",
		"rev/s":     "rev/s|rps|об/с",
		"rad/s²":    "rad/s^2|rad/s/s|рад/с²|рад/c2|RAD/S2",
		"1/s":       "1/s|s^-1|s⁻¹|s-1|/s|с⁻¹|s^−1",
		"ms":        "ms|MS|мс",
		"h":         "h|H|hours|ч|год",
		"min":       "min|MIN|хв|мин",
		"hm":        "hm",
	} {
		for text := range strings.SplitSeq(texts, "|") {
			if got, err := unit.Parse(text); got != want || err != nil {
				t.Errorf("Parse(%q) = %q, %v; want %q", text, got, err, want)
			}
		}
	}
}

func TestParseRefuses(t *testing.T) {
	for want, texts := range map[string]string{
		"mN or MN":                 "mn|Mn|мн",
		"nm or N·m":                "NM",
		"1×10⁻⁹ times MPa":         "mPa|мПа",
		"1×10⁹ times mm":           "Mm|Мм",
		"kg·cm or kgf·m":           "кгсм2",
		"not known":                "furlong|ton|grad|mm/|mm^|mm^0|mm^1.5|(mm|mm)|2mm|mm 2|mm22|N//m|*|1000 N|°C|ΜN|km^99|((m^99)^99)^0",
		"expected a unit such as ": strings.Repeat("(", 5000),
	} {
		for text := range strings.SplitSeq(texts, "|") {
			if got, err := unit.Parse(text); err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("Parse(%.20q) = %q, %v; want an error with %q", text, got, err, want)
			}
		}
	}
}

func TestEverySITextParses(t *testing.T) {
	for i := range 7 * 7 * 7 * 7 {
		d := unit.Dimension{Length: i%7 - 3, Mass: i/7%7 - 3, Time: i/49%7 - 3, Angle: i/343 - 3}
		u, err := unit.Parse(d.SI())
		if err != nil || u.Dimension() != d || math.Abs(u.Scale()-1) > 1e-15 {
			t.Fatalf("%+v is %q, which parses as %q, %v", d, d.SI(), u, err)
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, seed := range []string{"mm^3/(N*m)", "кгс/см²", "kNm", "1/s", "[ - ]", "(m^99)^99", "об./мин."} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		u, err := unit.Parse(text)
		if err != nil {
			return
		}
		if scale := u.Scale(); !(scale > 0) || math.IsInf(scale, 0) {
			t.Fatalf("%q is %q, of size %g", text, u, scale)
		}
		if again, err := unit.Parse(string(u)); err == nil && (again.Dimension() != u.Dimension() || again.Scale() != u.Scale()) {
			t.Fatalf("%q is %q, which is %q", text, u, again)
		}
	})
}
