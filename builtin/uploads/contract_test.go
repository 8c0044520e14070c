package uploads_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/builtin/history"
	"github.com/shale-editor/shale/builtin/uploads"
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/ext/exttest"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/view"
)

func TestContract(t *testing.T) {
	echo := func(_ context.Context, req uploads.Request) (string, error) {
		return req.Endpoint + req.Token + req.File.Name, nil
	}
	refuse := func(context.Context, uploads.Request) (string, error) { return "", errors.New("refused") }
	token := func(context.Context) (string, error) { return "asked", nil }
	marked := func(in uploads.Incoming) *model.Node {
		return model.Element("image").With(model.Prop("url", in.Key), model.Prop("alt", in.File.Name))
	}
	with := func(opts uploads.Options) func() ext.Extension {
		if opts.Transport == nil {
			opts.Transport = echo
		}
		return func() ext.Extension { return uploads.New(opts) }
	}
	require.NoError(t, exttest.Check(exttest.CheckOptions{
		With: []ext.Extension{history.New(history.Options{})},
		Docs: []string{
			selected, `<p>a|</p><attachment url="/a" name="a"/><image url="blob:null/1"/>`,
			`<bulleted-list><list-item>a|b</list-item></bulleted-list>`,
		},
		Text:    []string{"+", "-"},
		Hotkeys: []string{"ArrowDown", "ArrowUp"},
		Data:    []*view.Data{{Files: []view.File{picture("a.png", 400, 200), pdf("a.pdf")}}},
		State: func(ed *editor.Editor) string {
			result := uploads.Snapshot(ed)
			return fmt.Sprint(result.Value, names(result.Failed))
		},
		Busy: func(ed *editor.Editor) bool {
			return slices.ContainsFunc(uploads.List(ed), func(u uploads.Upload) bool {
				return u.Status == uploads.Waiting || u.Status == uploads.Running
			}) || len(ed.Posted()) > 0
		},
		Volatile: anyKey,
	}, with(uploads.Options{}),
		with(uploads.Options{Endpoint: "/other/"}), with(uploads.Options{Token: "given"}), with(uploads.Options{TokenFunc: token}),
		with(uploads.Options{Transport: refuse}), with(uploads.Options{Concurrency: 1}),
		with(uploads.Options{MaxInitialSize: uploads.Size{Height: 100}}),
		with(uploads.Options{MinResizeWidth: 350}), with(uploads.Options{MaxResizeWidth: 305}),
		with(uploads.Options{Image: marked}), with(uploads.Options{Attachment: marked}),
	))
}
