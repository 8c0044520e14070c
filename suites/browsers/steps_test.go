//go:build !js

package browsers

import (
	"strings"

	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/internal/testsupport/engines"
)

// step is something that a user does, or sees on the way. A place is a snippet of the text with a "|" in it,
// or a CSS selector.
type step interface{ do(*editor) }

type (
	steps []step
	// keys are hotkeys, parted by spaces.
	keys string
	text string
	// dead are keys by their names in X, which the page may not hear of.
	dead string
	// korean does steps with the input method switched to Hangul.
	korean steps

	click       string
	doubleClick string
	tripleClick string
	// clickBeyond clicks the blank at the right of a place.
	clickBeyond string
	// clickBefore clicks the editor's padding at the left of a place.
	clickBefore string
	// sweep moves the pointer with its button down.
	sweep struct{ from, to string }
	// pull sweeps to the right.
	pull struct {
		place  string
		pixels float64
	}
	holding struct {
		modifier string
		step
	}

	// copied is what another program puts on the clipboard.
	copied struct{ format, content string }
	// pastesElsewhere checks that what another program would paste has some content.
	pastesElsewhere struct{ format, content string }
	// sees checks the document and its caret.
	sees string
	// drafts checks the model alone, while the input method has the DOM.
	drafts string
	// composes waits until the input method has begun.
	composes struct{}
	// shows checks the texts of what a selector matches, parted by spaces.
	shows struct{ selector, texts string }
)

func (s steps) do(e *editor) {
	for _, step := range s {
		step.do(e)
	}
}

func (s keys) do(e *editor)        { e.Press(strings.Fields(string(s))...) }
func (s text) do(e *editor)        { e.Type(string(s)) }
func (s dead) do(e *editor)        { e.Strike(strings.Fields(string(s))...) }
func (s click) do(e *editor)       { e.Click(e.at(string(s)), 1) }
func (s doubleClick) do(e *editor) { e.Click(e.at(string(s)), 2) }
func (s tripleClick) do(e *editor) { e.Click(e.at(string(s)), 3) }
func (s clickBeyond) do(e *editor) { e.Click(engines.Point{X: 600, Y: e.at(string(s)).Y}, 1) }
func (s clickBefore) do(e *editor) { e.Click(engines.Point{X: 25, Y: e.at(string(s)).Y}, 1) }
func (s sweep) do(e *editor)       { e.Sweep(e.at(s.from), e.at(s.to)) }
func (s holding) do(e *editor)     { e.Holding(s.modifier, func() { s.step.do(e) }) }
func (s copied) do(e *editor)      { e.SetClipboard(s.format, []byte(s.content)) }
func (s sees) do(e *editor)        { e.want(string(s)) }

func (s korean) do(e *editor) {
	e.SwitchHangul()
	defer e.SwitchHangul()
	steps(s).do(e)
}

func (s pull) do(e *editor) {
	from := e.at(s.place)
	e.Sweep(from, engines.Point{X: from.X + s.pixels, Y: from.Y})
}

func (s pastesElsewhere) do(e *editor) {
	e.Until(func() bool { return strings.Contains(e.Clipboard(s.format), s.content) })
	require.Contains(e.t, e.Clipboard(s.format), s.content)
}

func (s shows) do(e *editor) {
	e.Wait(`[...ed.element.querySelectorAll(%s)].map(found => found.textContent).join(" ") === %s`, s.selector, s.texts)
}

func (s drafts) do(e *editor) {
	markup := func() string { return engines.Eval[string](e.Browser, "ed.markup()") }
	e.Until(func() bool { return markup() == string(s) })
	require.Equal(e.t, string(s), markup())
}

func (composes) do(e *editor) { e.Wait("witness.composing") }
