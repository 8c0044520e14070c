package tables_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/ext/exttest"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/view"
)

func TestKeys(t *testing.T) {
	const list = "<bulleted-list><list-item>a</><list-item>b|</></>"
	for _, c := range []struct{ key, before, after string }{
		{"Tab", table("a|;bc"), table("a;[bc]")},
		{"Tab", table("a;b|", "c;d"), table("a;b", "[c];d")},
		{"Tab", table("header:a;header:b|"), table("header:a;header:b", "|;")},
		{"Tab", table(list + ";c"), table("<bulleted-list><list-item><p>a</p><bulleted-list><list-item>b|</></></></>;c")},
		{"Tab", "<bulleted-list><list-item>x</><list-item><p>y</p>" + table("a|;b") + "</></>", "<bulleted-list><list-item>x</><list-item><p>y</p>" + table("a;[b]") + "</></>"},
		{"Shift+Tab", table("a;b", "|c;d"), table("a;[b]", "c;d")},
		{"Shift+Tab", table("a|;b"), table("[a];b")},

		{"Down", table("a;b|", "c;d"), table("a;b", "c;d|")},
		{"Down", table("rowspan=2:|a;b", "c", "d;e"), table("rowspan=2:a;b", "c", "|d;e")},
		{"Up", table("colspan=2:<p>a</p><p>b</p>", "c;|d"), table("colspan=2:<p>a</p><p>|b</p>", "c;d")},
		{"Down", table("a|;b") + "<p>c</p>", table("a;b") + "<p>|c</p>"},
		{"Down", table("a|;b"), table("a;b") + "<p>|</p>"},
		{"Up", table("a;b|"), "<p>|</p>" + table("a;b")},
		{"Down", table(table("a|"), "b"), table(table("a")+"<p>|</p>", "b")},
		{"Right", table("a|;b"), table("a;|b")},
		{"Right", table("a;b|"), table("a;b") + "<p>|</p>"},
		{"Left", table("|a;b"), "<p>|</p>" + table("a;b")},
		{"Mod+Enter", table("a|;b") + table("c"), table("a;b") + "<p>|</p>" + table("c")},

		{"Shift+Down", table("a|;b", "c;d"), table("a[;b", "c];d")},
		{"Shift+Right", table("a[;b", "]c;d"), table("a[;b", "c;d]")},
		{"Shift+Right", table("a[;b]", "c;d"), table("a[;b]", "c;d")},
		{"Shift+Down", table("[a;b]") + "<p>c</p>", table("[a;b") + "<p>]c</p>"},

		{"Backspace", table("a;|b"), table("a;|b")},
		{"Delete", table("a|;b"), table("a|;b")},
		{"Backspace", table("a", "|"), table("a", "|")},
		{"Backspace", table("a") + "<p>|b</p>", table("a") + "<p>|b</p>"},
		{"Delete", "<p>a|</p>" + table("b"), "<p>a|</p>" + table("b")},
		{"Backspace", table("a;b[b;c", "d;e]e;f"), table("a;[;c", "d;];f")},
		{"Delete", table("[a;b]"), table("[;]")},
		{"Delete", table("[;]"), "<p>|</p>"},
		{"Backspace", "<p>x[x</p>" + table("a;rowspan=2:b", "c", "d]d;e"), "<p>x|</p>" + table(";rowspan=2:", "", "d;e")},
		{"Backspace", "<p>x[x</p>" + table("a;b") + "<p>y]y</p>", "<p>x|y</p>"},
		{"Delete", "<p>x[x</p>" + table("a;b]", "c;d"), "<p>x|</p>" + table(";", "c;d")},
		{"Enter", "<p>x[x</p>" + table("a;b]", "c;d"), "<p>x</p><p>|</p>" + table(";", "c;d")},
		{"Enter", table("a|b;c"), table("<p>a</p><p>|b</p>;c")},
		{"Enter", table("[a;b", "c];d"), table("|;b", ";d")},
		{"x", table("a;b]", "c;[d"), table("a;x|", "c;")},
	} {
		t.Run(c.key+" "+c.before, func(t *testing.T) {
			wantOneStep(t, c.before, func(h *exttest.Harness) { h.Press(c.key) }, c.after)
		})
	}
}

func TestComposingOverCellsIsOneStep(t *testing.T) {
	wantOneStep(t, table("[a;b", "c];d"), func(h *exttest.Harness) { h.Compose("n", "ni", "你") }, table("你|;b", ";d"))
}

func TestTheHostMovesTheCaretWithinACell(t *testing.T) {
	handles := func(h *exttest.Harness, key string) bool {
		handled, err := h.Pipeline.KeyDown(view.KeyEvent{Key: key})
		require.NoError(t, err)
		return handled
	}
	assert.False(t, handles(open(t, table("<p>a|</p><p>b</p>", "c")), "ArrowDown"))
	assert.False(t, handles(open(t, table("a", `b\nc|`)), "ArrowUp"))

	h := open(t, table("a|bcd", "e"))
	h.Pipeline.SetMeasure(func(at model.Location) (view.Box, bool) { // two letters to a line
		return view.Box{Y: float64(at.(model.Point).Offset / 2 * 20), Height: 20}, true
	})
	assert.False(t, handles(h, "ArrowDown"))
	assert.True(t, handles(h, "ArrowUp"))
}

func TestOtherExtensionsWorkInCellsInEveryOrder(t *testing.T) {
	some := slices.DeleteFunc(all(), func(x ext.Extension) bool {
		return !slices.Contains([]string{"tables", "history", "mentions", "richtext/lists", "richtext/shortcuts"}, x.Name)
	})
	require.Len(t, some, 5)
	require.NoError(t, exttest.CheckOrder(exttest.OrderOptions{Doc: table("|;", "x;y")}, func(h *exttest.Harness) {
		h.Type("@A").Press("Down", "Enter", "Tab").Type("- a\nb").Press("Tab", "Shift+Tab", "Down").Type("z").Undo()
		h.Want(table(`<mention character="Alan"/>;<bulleted-list><list-item>a</><list-item>b</></>`, "x;y|"))
	}, some...))
}
