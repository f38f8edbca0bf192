package report

import (
	"fmt"
	"io"
	"testing"

	"calcnote/calc"
	"calcnote/calc/catalogue"
)

func benchmark(b *testing.B, job calc.Job) {
	r := compute(b, job)
	b.ReportAllocs()
	for b.Loop() {
		if _, err := Write(io.Discard, r, Options{}); err != nil {
			b.Fatal(err)
		}
	}
}

func BenchmarkExample(b *testing.B) { benchmark(b, catalogue.All().Example()) }

func BenchmarkCases(b *testing.B) {
	for _, n := range []int{30, 300} {
		b.Run(fmt.Sprint(n), func(b *testing.B) { benchmark(b, withCases(spring(), n)) })
	}
}

func BenchmarkSweep(b *testing.B) {
	for _, n := range []int{1000, 10_000} {
		job := spring()
		job.Studies[0].Steps = n
		b.Run(fmt.Sprint(n), func(b *testing.B) { benchmark(b, job) })
	}
}
