package highlights_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/builtin/highlights"
	"github.com/shale-editor/shale/editor"
)

func replace(text string) func(*editor.Editor) error {
	return func(ed *editor.Editor) error { return highlights.Replace(ed, text) }
}

func TestReplaceMovesOnAndIsItsOwnUndoStep(t *testing.T) {
	start(t, `a a`, options{Term: "a"}).Do(replace("aa")).Want(`aa [a]`).Do(replace("b")).Want(`[a]a b`)
	start(t, `|`, options{Term: "a"}).Type("a").Do(replace("ab")).Undo().Want(`a`)
	start(t, `<link>a</link> a`, options{Term: "a"}).Do(replace("")).Want(` [a]`)
	start(t, `<badge>a</badge> a`, options{Term: "a"}).Do(replace("b")).Want(`<badge>a</badge> [a]`)
	start(t, `x|`, options{Term: "a"}).Do(replace("b")).Want(`x|`)
}

func TestReplaceAll(t *testing.T) {
	many := func(s string) string { return strings.Repeat(s, 40) }
	for _, c := range []struct {
		from       string
		opts       options
		with, want string
		count      int
	}{
		{`<p>a b| a</p><quote><p>😀a</p></quote>`, options{Term: "a"}, "aa", `<p>aa b| aa</p><quote><p>😀aa</p></quote>`, 3},
		{`<b>oh he</b>llo <i>hello</i>`, options{Term: "hello"}, "bye", `<b>oh bye</b> <i>bye</i>`, 2},
		{`x a<link>b</link>c <link>abc</link>`, options{Term: "abc"}, "y", `x y <link>y</link>`, 2},
		{`<link><b>a</b>a</link>b<link>a<chip/></link>`, options{Term: "a"}, "", `b<link><chip/></link>`, 3},
		{`<p>a|</p><p>a</p>`, options{Term: "a"}, "", `<p>|</p><p></p>`, 2},
		{`a<badge>a</badge><chip>a</chip>`, options{Term: "a"}, "b", `b<badge>a</badge><chip>a</chip>`, 1},
		{`a`, options{Term: "a"}, "$1", `$1`, 1},
		{`a=1 b=<b>2</b>`, options{Term: `(\w)=(?P<n>\d)`, Regexp: true}, "${n}$$$1", `1$a 2$b`, 2},
		{`a1 a2x a3`, options{Term: `a(\d)`, Regexp: true, WholeWord: true}, "$1$0", `1a1 a2x 3a3`, 2},
		{`a<chip/>b`, options{Term: `.+`, Regexp: true}, "($0)", `(a)<chip/>(b)`, 2},
		{`e👍🏽 👍🏽e`, options{Term: `(\S)(\S)`, Regexp: true}, "($1$2)", `(e👍🏽) (👍🏽)e`, 2},
		{`e👍🏽`, options{Term: `(E)(.)`, Regexp: true}, "$2$1", `👍🏽e`, 1},
		{`👍🏽 👍`, options{Term: "👍"}, "x", `👍🏽 x`, 1},
		{many("a😀 ") + "[" + many("a ") + "]" + many("a."), options{Term: "a"}, "xy", many("xy😀 ") + "[" + many("xy ") + "]" + many("xy."), 120},
	} {
		h := start(t, c.from, c.opts)
		count, err := highlights.ReplaceAll(h.Editor, c.with)
		require.NoError(t, err)
		assert.Equal(t, c.count, count, c.from)
		h.Want(c.want).Undo().Want(c.from).Redo().Want(c.want)
	}
}
