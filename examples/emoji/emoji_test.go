package emoji

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/builtin/history"
	"github.com/shale-editor/shale/builtin/suggest"
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext/exttest"
)

func TestPicking(t *testing.T) {
	h := exttest.New(t, `|`, history.New(history.Options{}), Picker())
	h.Type("hi :sm").Press("Down", "Enter").Want(`hi 😏|`).Undo().Want(`hi :sm|`).Redo()
	h.Type(" :+1\n!").Want(`hi 😏 👍!|`)
}

func TestEnterIsOrdinaryWhereAColonIs(t *testing.T) {
	for _, typed := range []string{"at 10:30", "http://", "note:sm", "a :s", "a :", "a :thumbs u", "a :-)"} {
		exttest.New(t, `|`, Picker()).Type(typed + "\n").Want(`<p>` + typed + `</p><p>|</p>`)
	}
}

func TestContract(t *testing.T) {
	require.NoError(t, exttest.Check(exttest.CheckOptions{
		Text: []string{" :sm"}, Hotkeys: []string{"Down", "Tab", "Escape"},
		State: func(ed *editor.Editor) string { return fmt.Sprint(suggest.Current(ed)) },
	}, Picker))
}
