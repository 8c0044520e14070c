package richtext_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/builtin/history"
	"github.com/shale-editor/shale/builtin/richtext"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/ext/exttest"
)

func writer(t *testing.T, markup string) *exttest.Harness {
	return exttest.New(t, markup, richtext.Bundle().With(richtext.InlineMarkdown(), richtext.AutoLinks(), history.New(history.Options{}))...)
}

func TestInlineMarkdown(t *testing.T) {
	for typed, want := range map[string]string{
		"**a b** c":     `<b>a b</b> c|`,
		"__a__.":        `<b>a</b>.|`,
		"x *😀* _b_ ":    `x <i>😀</i> <i>b</i> |`,
		"***a*** b":     `<b><i>a</i></b> b|`,
		"**a *b* c** d": `<b>a </b><b><i>b</i></b><b> c</b> d|`,
		"*a **b** c* d": `<i>a </i><b><i>b</i></b><i> c</i> d|`,
		"(~~a~~)":       `(<text strikethrough>a</text>)|`,
		"`a *b* c` d":   `<text code>a *b* c</text> d|`,
		"这是**重点**。":     `这是<b>重点</b>。|`,
		"ລາວ*a*ខ្មែរ*b*မြန်*c*キー*d*": `ລາວ<i>a</i>ខ្មែរ<i>b</i>မြန်<i>c</i>キー<i>d|</i>`,
		"**a *b***c":   `<b>a </b><b><i>b</i></b>c|`,
		"~~**a**~~c":   `<b><s>a</s></b>c|`,
		"**a `b`**c":   `<b>a </b><b><code>b</code></b>c|`,
		"*a***b**`c`d": `<i>a</i><b>b</b><code>c</code>d|`,
		"`*`*a*b":      `<code>*</code><i>a</i>b|`,
		"***a** b*c":   `<b><i>a</i></b><i> b</i>c|`,
		"***a* b**c":   `<b><i>a</i></b><b> b</b>c|`,
		"❤️*a*b":       `❤️<i>a</i>b|`,
		"# **a**b":     `<heading-one><b>a</b>b|</heading-one>`,
		"``` **a**":    `<code-block>**a**|</code-block>`,
	} {
		writer(t, `|`).Type(typed).Want(want)
	}
	for _, typed := range []string{"2*3*4", "a * b * c", "snake_case_name", "x**2 + y**2", "****", "**a*", "~a~", "``", `\*a*`, "http://a.io/_b_", "*a *", "www.a.io/_b_", "e\u0301*a*", "***a** *", "a***b* c**"} {
		assert.Equal(t, typed, writer(t, `|`).Type(typed).Editor.Value().Get([]int{0, 0}).Text())
	}
	writer(t, `<b>a |</b>`).Type("**b**c").Want(`<b>a bc|</b>`)
	writer(t, `<link url="/">https://a.io</link>|`).Type("*a*b").Want(`<link url="/">https://a.io</link><i>a</i>b|`)
	writer(t, `|z`).Type("*a*b").Want(`<i>a</i>b|z`)
	exttest.New(t, `|`, richtext.InlineMarkdown()).Type("*a*").Want(`*a*|`)
}

func TestATypedURLBecomesALink(t *testing.T) {
	for typed, want := range map[string][2]string{
		"https://a.io ":                      {"https://a.io", "https://a.io"},
		"see http://a.io/b?c=d. ":            {"http://a.io/b?c=d", "http://a.io/b?c=d"},
		"(https://a.io/b_(c)), ":             {"https://a.io/b_(c)", "https://a.io/b_(c)"},
		"“www.a.io”!\n":                      {"www.a.io", "https://www.a.io"},
		"「https://a.io」です ":                  {"https://a.io", "https://a.io"},
		"[a](https://a.io/b.)c ":             {"https://a.io/b", "https://a.io/b"},
		"https://a.io/b（注 ":                  {"https://a.io/b", "https://a.io/b"},
		"https://a.io/b（注）. ":                {"https://a.io/b（注）", "https://a.io/b（注）"},
		"http://a.io/?b[]=1 ":                {"http://a.io/?b[]=1", "http://a.io/?b[]=1"},
		"https://a.io's ":                    {"https://a.io", "https://a.io"},
		"<mailto:a@b.io> ":                   {"mailto:a@b.io", "mailto:a@b.io"},
		"见https://a.io/é。好 ":                 {"https://a.io/é", "https://a.io/é"},
		"- HTTPS://A.IO/?u=http://b.io...\n": {"HTTPS://A.IO/?u=http://b.io", "HTTPS://A.IO/?u=http://b.io"},
		"https:// www. www.a xhttp://a.io a@www.b.io javascript:alert(1) ": {},
		"`https://a.io` ``` ": {},
		"``` https://a.io \n": {},
	} {
		var got [2]string
		for entry := range writer(t, `|`).Type(typed + "x").Editor.Value().Elements() {
			if entry.Node.Type() == richtext.Link {
				got = [2]string{got[0] + entry.Node.Text(), entry.Node.Prop("url").Text()}
			}
		}
		assert.Equal(t, want, got, typed)
	}
	writer(t, `|`).Type("www.a.io\nb").Want(`<p><link url="https://www.a.io">www.a.io</link></p><p>b|</p>`)
	writer(t, `<link url="/b">https://a.io</link>|`).Type(" ").Want(`<link url="/b">https://a.io</link> |`)
}

func TestBackspaceOrUndoGivesBackWhatWasTyped(t *testing.T) {
	for _, typed := range []string{"# ", "- ", "7. ", "> ", "``` ", "a **b**", "`a`", "www.a.io "} {
		writer(t, `|`).Type(typed).Press("Backspace").Type("x").Want(typed + `x|`)
		writer(t, `|`).Type(typed).Undo().Type("x").Want(typed + `x|`)
	}
}

func TestEveryCommandDoesWhatItsStateSays(t *testing.T) {
	for _, markup := range []string{
		`<p>a</p>`, `o|ne`, `[a<b>b]</b>`, `<code-block>a|</code-block>`, `<link url="/">a|b</link>`, `<p>[a</p><block-quote>b]</block-quote>`,
		`<bulleted-list><list-item>a|</list-item></bulleted-list>`, `<numbered-list><list-item>a</list-item><list-item>b|</list-item></numbered-list>`,
		`<check-list-item>a</check-list-item><check-list-item>|</check-list-item>`,
	} {
		for _, c := range writer(t, markup).Pipeline.Commands() {
			h := writer(t, markup)
			before, marks := h.String(), h.Editor.Marks()
			err := h.Pipeline.RunWith(c.Name, "/x")
			if !c.Enabled {
				require.ErrorIs(t, err, ext.ErrDisabled)
				continue
			}
			require.NoError(t, err)
			changed := h.String() != before || !h.Editor.Marks().Equal(marks)
			assert.True(t, changed || c.Name == richtext.Paragraph && c.Active, "%s changes nothing in %s", c.Name, markup)
			if now, _ := h.Pipeline.Command(c.Name); c.Name == "clear-formatting" {
				assert.False(t, now.Enabled, "marks are left in %s", markup)
			} else if c.Group == "marks" || c.Group == "align" {
				assert.NotEqual(t, c.Active, now.Active, "%s in %s", c.Name, markup)
			}
			assert.Equal(t, before, h.Undo().String(), "undoing %s", c.Name)
		}
	}
	explained := writer(t, `|`).Pipeline.Explain()
	var shared []string
	for _, conflict := range explained.Hotkeys {
		shared = append(shared, conflict.Hotkey)
	}
	assert.Equal(t, []string{"Tab", "Shift+Tab"}, shared, "code and lists take turns at these")
	assert.Empty(t, explained.Mistakes)
}
