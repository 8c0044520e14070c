//go:build !js

package main

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"time"

	"github.com/shale-editor/shale/internal/testsupport/browsertest"
)

const (
	warmUpKeys = 20
	// typed keeps making new matches of the search, which is for "lorem".
	typed = "some lorem and more "
)

type timing struct{ median, p95, cpu float64 }

func (t timing) String() string { return fmt.Sprintf("%.1f\t%.1f\t%.1f", t.median, t.p95, t.cpu) }

type result struct {
	letter, enter timing
	// render runs from having the code and the JSON to the first frame, and load from the navigation's start.
	render, load float64
}

func (b *bench) measure(url string, blocks int) (r result) {
	defer b.cleanUpTo(len(b.cleanups))
	page := browsertest.Open(b, url, browsertest.Options{})
	page.Wait("window.probe?.ready")
	r.render, r.load = browsertest.Eval[float64](page, "probe.render"), browsertest.Eval[float64](page, "probe.load")
	page.Call("Performance.enable", map[string]any{"timeDomain": "threadTicks"}, nil)

	page.ClickAt(browsertest.Eval[browsertest.Point](page, "probe.show(%s)", blocks/2), 1)
	page.Press("End")
	page.Run("probe.rest()")
	letters := strings.Repeat(typed, (warmUpKeys+b.keys)/len(typed)+1)[:warmUpKeys+b.keys]
	strike(page, letters[:warmUpKeys])
	r.letter = strike(page, letters[warmUpKeys:])
	r.enter = strike(page, strings.Repeat("\n", b.keys/4))

	// A fast editor that dropped keys or drew no matches would prove nothing.
	if !browsertest.Eval[bool](page, "probe.holds(%s, %s)", letters, blocks+b.keys/4) {
		b.Fatalf("%s: the document or its highlights are not what was typed", url)
	}
	return r
}

// strike types at a person's pace, and at no fixed phase of the frame.
func strike(page *browsertest.Page, text string) timing {
	random := rand.New(rand.NewPCG(1, 1))
	var times []float64
	before := cpuSeconds(page)
	for _, key := range text {
		page.Type(string(key))
		times = append(times, browsertest.Eval[float64](page, "probe.painted"))
		time.Sleep(time.Duration(50+random.IntN(34)) * time.Millisecond)
	}
	cpu := (cpuSeconds(page) - before) * 1000 / float64(len(times))
	slices.Sort(times)
	return timing{percentile(times, 0.5), percentile(times, 0.95), cpu}
}

func percentile(sorted []float64, share float64) float64 {
	return sorted[int(math.Ceil(share*float64(len(sorted))))-1]
}

func cpuSeconds(page *browsertest.Page) float64 {
	var answer struct {
		Metrics []struct {
			Name  string  `json:"name"`
			Value float64 `json:"value"`
		} `json:"metrics"`
	}
	page.Call("Performance.getMetrics", map[string]any{}, &answer)
	for _, metric := range answer.Metrics {
		if metric.Name == "TaskDuration" {
			return metric.Value
		}
	}
	return math.NaN()
}
