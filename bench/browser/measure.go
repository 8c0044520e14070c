//go:build !js

package main

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"time"

	"github.com/shale-editor/shale/internal/testsupport/browsertest"
)

const (
	warmUpKeys = 10
	// typed keeps making new matches of the search, which is for "lorem".
	typed        = "some lorem and more "
	pastedBlocks = 1000
)

// samples are times in milliseconds.
type samples []float64

func (s samples) percentile(share float64) float64 {
	return slices.Sorted(slices.Values(s))[int(math.Ceil(share*float64(len(s))))-1]
}

func (s samples) median() float64 { return s.percentile(0.5) }

// strokes are the times of one kind of key: until it is painted, and of the main thread's work.
type strokes struct{ painted, cpu samples }

// result is what the visits to one editor with one document have measured.
type result struct {
	letter, enter, paste strokes
	// The first screen is timed from the mount call and from the navigation's start.
	fromMount, fromNavigation samples
	// loadCPU is the main thread's work from the navigation's start to the first screen.
	loadCPU samples
	// whole runs from the mount call until all of the document is in the page.
	whole samples
}

// keyTimes count from the navigation's start.
type keyTimes struct {
	Pressed float64 `json:"pressed"`
	Painted float64 `json:"painted"`
}

// open loads a page in a new tab without the developer tools' agents, which copy each download and follow each
// change of the DOM, as no user's browser does.
func (b *bench) open(url string) *browsertest.Page {
	page := browsertest.Open(b, b.origin+"/blank.html", browsertest.Options{})
	for _, agent := range []string{"Network", "CSS", "DOM"} {
		page.Call(agent+".disable", map[string]any{}, nil)
	}
	page.Call("Performance.enable", map[string]any{"timeDomain": "threadTicks"}, nil)
	page.Navigate(url)
	return page
}

// visit loads the page in a new tab, and with edits goes on to type and paste in it.
func (b *bench) visit(url string, lines int, edits bool, r *result) {
	defer b.cleanUpTo(len(b.cleanups))
	page := b.open(url)
	page.Run("probe.shown")
	page.Type("x")
	painted, mounted := browsertest.Eval[keyTimes](page, "probe.key").Painted, browsertest.Eval[float64](page, "probe.mounted")
	r.loadCPU = append(r.loadCPU, cpuSeconds(page)*1000)
	if !browsertest.Eval[bool](page, `!!probe.isFirstScreen("x")`) {
		b.Fatalf("%s: the first screen is not full, or did not take the key", url)
	}
	r.fromMount, r.fromNavigation = append(r.fromMount, painted-mounted), append(r.fromNavigation, painted)
	if edits {
		r.whole = append(r.whole, browsertest.Eval[float64](page, "probe.whole()")-mounted)
		b.edit(page, lines, r)
	}
}

func (b *bench) edit(page *browsertest.Page, lines int, r *result) {
	page.ClickAt(browsertest.Eval[browsertest.Point](page, "probe.show(%s)", lines/2), 1)
	page.Press("End")
	page.Run("probe.rest()")
	keys := b.keys / b.editingRounds()
	letters, enters := strings.Repeat(typed, (warmUpKeys+keys)/len(typed)+1)[:warmUpKeys+keys], strings.Repeat("a\n", keys/2)
	strike(page, letters[:warmUpKeys], &result{})
	strike(page, letters[warmUpKeys:]+enters, r)
	lines += keys / 2

	if b.shape == "blocks" { // elsewhere each editor fits a paste in its own way
		page.SetClipboard(b.clipboard)
		r.paste.time(page, func() { page.Press("Mod+v") })
		page.Run("probe.whole()")
		lines += pastedBlocks - 1
	}
	// A fast editor that dropped keys or drew no matches would prove nothing.
	if mismatch := browsertest.Eval[string](page, "probe.mismatch(%s, %s)", letters, lines); mismatch != "" {
		b.Fatalf("%s: %s", browsertest.Eval[string](page, "location.href"), mismatch)
	}
}

func strike(page *browsertest.Page, text string, r *result) {
	for _, key := range text {
		kind := &r.letter
		if key == '\n' {
			kind = &r.enter
		}
		kind.time(page, func() { page.Type(string(key)) })
	}
}

// time presses a key, and pauses so that the next comes at no fixed phase of the frame.
func (s *strokes) time(page *browsertest.Page, press func()) {
	before := cpuSeconds(page)
	press()
	key := browsertest.Eval[keyTimes](page, "probe.key")
	time.Sleep(20*time.Millisecond + rand.N(time.Second/60))
	s.painted, s.cpu = append(s.painted, key.Painted-key.Pressed), append(s.cpu, (cpuSeconds(page)-before)*1000)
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
