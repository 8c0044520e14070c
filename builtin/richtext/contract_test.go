package richtext_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/builtin/history"
	"github.com/shale-editor/shale/builtin/richtext"
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/ext/exttest"
	"github.com/shale-editor/shale/view"
)

func TestEachExtensionAloneKeepsTheContract(t *testing.T) {
	opts := exttest.CheckOptions{
		Runs:    12,
		With:    []ext.Extension{history.New(history.Options{}), voids},
		Docs:    []string{long(mixedDocument), `|`},
		Text:    []string{"# ", "\n- ", "\n> ", "\n[] "},
		Hotkeys: []string{"Tab", "Shift+Tab", "Mod+Enter", "Shift+Enter", "Mod+b", "Mod+Alt+1", "Mod+Alt+c", "Mod+Shift+b", "Mod+Shift+7", "Mod+Shift+9"},
		Data:    []*view.Data{view.NewData(view.PlainText, "https://a.example")},
		Commands: map[string]func(*editor.Editor) error{
			"center": func(ed *editor.Editor) error { return richtext.ToggleAlign(ed, richtext.Center) },
		},
	}
	for i, x := range richtext.All() {
		t.Run(x.Name, func(t *testing.T) {
			t.Parallel()
			var variants []func() ext.Extension
			if len(x.Keys) > 0 {
				variants = append(variants, func() ext.Extension {
					return richtext.Shortcuts(richtext.ShortcutOptions{Except: []string{richtext.HeadingOne, richtext.BulletedList}})
				})
			}
			require.NoError(t, exttest.Check(opts, func() ext.Extension { return richtext.All()[i] }, variants...))
		})
	}
}
