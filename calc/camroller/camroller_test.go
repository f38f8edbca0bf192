package camroller_test

import (
	"testing"

	"calcnote/calc"
	"calcnote/calc/camroller"
	"calcnote/calc/internal/calctest"
)

func TestReference(t *testing.T) { calctest.Reference(t, camroller.Method()) }

func BenchmarkExamples(b *testing.B) {
	job := calc.Catalogue{camroller.Method()}.Example()
	for b.Loop() {
		if _, err := calc.Compute(b.Context(), job, calc.Options{}); err != nil {
			b.Fatal(err)
		}
	}
}
