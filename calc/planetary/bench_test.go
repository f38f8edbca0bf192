package planetary

import "testing"

// BenchmarkSearch sets the search, with its geometry and ranking, beside four
// plain loops that only find the sets: the II example at teeth 18 to 200.
func BenchmarkSearch(b *testing.B) {
	k := exampleTask()
	k.most = 200
	b.Run("pruned", func(b *testing.B) { benchmarkSearch(b, k) })
	b.Run("four loops", func(b *testing.B) {
		sets := 0
		for b.Loop() {
			sets = len(k.fourLoops())
		}
		b.ReportMetric(float64(sets), "sets")
	})
}

// BenchmarkLargest searches AA, which has the most sets, at teeth 8 to 400.
func BenchmarkLargest(b *testing.B) {
	k := exampleTask()
	k.scheme, k.num, k.den, k.least, k.most = external, -1, 2, 8, 400
	b.Run("1 per cent", func(b *testing.B) { benchmarkSearch(b, k) })
	k.tolerance = 20
	b.Run("20 per cent", func(b *testing.B) { benchmarkSearch(b, k) })
}

func benchmarkSearch(b *testing.B, k task) {
	b.ReportAllocs()
	var f findings
	for b.Loop() {
		f, _ = k.brief().search(quietly)
	}
	b.ReportMetric(float64(f.count), "sets")
}

// BenchmarkExamples works each example in full, with its figures.
func BenchmarkExamples(b *testing.B) {
	m := Method()
	for _, example := range m.Examples() {
		b.Run(example.Name, func(b *testing.B) {
			for b.Loop() {
				if _, err := m.Calculate(b.Context(), example); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
