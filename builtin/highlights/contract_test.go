package highlights_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/builtin/highlights"
	"github.com/shale-editor/shale/builtin/history"
	"github.com/shale-editor/shale/builtin/mentions"
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/ext/exttest"
)

func TestContract(t *testing.T) {
	with := func(opts options) func() ext.Extension { return func() ext.Extension { return highlights.New(opts) } }
	replaceAll := func(ed *editor.Editor) error {
		_, err := highlights.ReplaceAll(ed, "A.")
		return err
	}
	require.NoError(t, exttest.Check(exttest.CheckOptions{
		With: []ext.Extension{history.New(history.Options{}), mentions.New(mentions.Options{})},
		Docs: []string{`<p>a. A<b>.</b> ba.| ab</p><quote><p>a<mention character="x"/>. 😀a.</p></quote>`},
		Text: []string{"a.", " A"},
		Commands: map[string]func(*editor.Editor) error{
			"next": highlights.Next, "previous": highlights.Previous, "replace": replace(""), "replace all": replaceAll,
		},
		State: func(ed *editor.Editor) string { return highlights.View(ed, highlights.ViewOptions{}).HTML() },
	}, with(options{Term: "a."}), with(options{}), with(options{Term: "b"}), with(options{Term: "a.", MatchCase: true}),
		with(options{Term: "a.", WholeWord: true}), with(options{Term: "a.", Regexp: true})))
}
