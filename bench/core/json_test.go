package core

import (
	"encoding/json"
	"runtime"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/model"
)

func BenchmarkJSON(b *testing.B) {
	doc := report(b, 10_000)
	data := []byte(doc.String())
	var generic any
	require.NoError(b, json.Unmarshal(data, &generic))
	just := func(work func() error) workload { return func() func() error { return work } }
	ns := race(b,
		just(func() error { _, err := model.Parse(data); return err }),
		just(func() error { return json.Unmarshal(data, new(any)) }),
		just(func() error { _, err := doc.MarshalJSON(); return err }),
		just(func() error { _, err := json.Marshal(generic); return err }),
	)
	b.ReportMetric(ns[0]/ns[1], "load/encoding-json")
	b.ReportMetric(ns[2]/ns[3], "save/encoding-json")
}

func BenchmarkMemory(b *testing.B) {
	data := []byte(report(b, 10_000).String())
	live := func() float64 {
		var stats runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&stats)
		return float64(stats.HeapAlloc)
	}
	var held float64
	for b.Loop() {
		before := live()
		doc, err := model.Parse(data)
		require.NoError(b, err)
		held = live() - before
		runtime.KeepAlive(doc)
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(held/float64(len(data)), "memory/json")
}
