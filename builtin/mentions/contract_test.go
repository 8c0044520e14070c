package mentions_test

import (
	"context"
	"fmt"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/builtin/history"
	"github.com/shale-editor/shale/builtin/mentions"
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/ext/exttest"
)

func TestContract(t *testing.T) {
	with := func(opts mentions.Options) func() ext.Extension {
		return func() ext.Extension { return mentions.New(opts) }
	}
	items := mentions.Labels("Ada Lovelace", "Alan Turing")
	echo := func(_ context.Context, query string) ([]mentions.Item, error) {
		return mentions.Labels(query + "!"), nil
	}
	require.NoError(t, exttest.Check(exttest.CheckOptions{
		With:    []ext.Extension{history.New(history.Options{}), tags()},
		Docs:    []string{`a ` + ada + ` @a|`, `<p>a</p><p>` + alan + `| b</p>`},
		Text:    []string{" @", " @a", " #g"},
		Hotkeys: []string{"Down", "Up", "Tab", "Escape"},
		Commands: map[string]func(*editor.Editor) error{
			"insert": func(ed *editor.Editor) error { return mentions.Insert(ed, mentions.Mention{Label: "Ada"}) },
		},
		State: func(ed *editor.Editor) string { return fmt.Sprint(mentions.Current(ed)) },
		Busy: func(ed *editor.Editor) bool {
			list, _ := mentions.Current(ed)
			return list.Loading
		},
	}, with(mentions.Options{Items: items}), with(mentions.Options{}), with(mentions.Options{Items: items, Limit: 1}),
		with(mentions.Options{Source: echo}), with(mentions.Options{Source: echo, Delay: time.Microsecond})))
}
