package uploads_test

import (
	"bytes"
	"context"
	"image"
	"image/png"
	"io"
	"regexp"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/builtin/history"
	"github.com/shale-editor/shale/builtin/uploads"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/ext/exttest"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/view"
)

func file(name string, content []byte) view.File {
	return view.File{Name: name, Size: int64(len(content)), Open: func() (io.ReadCloser, error) {
		return io.NopCloser(bytes.NewReader(content)), nil
	}}
}

func pdf(name string) view.File { return file(name, []byte("%PDF-1.7")) }

func picture(name string, width, height int) view.File {
	var content bytes.Buffer
	if err := png.Encode(&content, image.NewGray(image.Rect(0, 0, width, height))); err != nil {
		panic(err)
	}
	return file(name, content.Bytes())
}

// call is a file in the hands of the fake transport, until the test answers.
type call struct {
	uploads.Request
	ctx    context.Context
	answer chan error
}

// rig is an editor with history, whose uploads end when the test says so, at the URL /NAME.
type rig struct {
	*exttest.Harness
	t    *testing.T
	opts uploads.Options

	mu    sync.Mutex
	calls []*call
}

func newRig(t *testing.T, markup string, opts uploads.Options, others ...ext.Extension) *rig {
	t.Helper()
	r := &rig{t: t, opts: opts}
	if opts.Transport == nil {
		r.opts.Transport = r.transport
	}
	r.Harness = exttest.New(t, markup, append(r.extensions(), others...)...)
	return r
}

func (r *rig) extensions() []ext.Extension {
	return []ext.Extension{history.New(history.Options{}), uploads.New(r.opts)}
}

func (r *rig) transport(ctx context.Context, req uploads.Request) (string, error) {
	c := &call{req, ctx, make(chan error, 1)}
	r.mu.Lock()
	r.calls = append(r.calls, c)
	r.mu.Unlock()
	r.Editor.Post(func() error { return nil }) // wakes Await
	select {
	case err := <-c.answer:
		return "/" + req.File.Name, err
	case <-ctx.Done():
		return "", ctx.Err()
	}
}

func instantly(_ context.Context, req uploads.Request) (string, error) {
	return "/" + req.File.Name, nil
}

// sending waits for the transport to be handed a file once more.
func (r *rig) sending(name string) (found *call) {
	r.t.Helper()
	r.Await(func() bool {
		r.mu.Lock()
		defer r.mu.Unlock()
		for i, c := range r.calls {
			if found == nil && c != nil && c.File.Name == name {
				found, r.calls[i] = c, nil
			}
		}
		return found != nil
	})
	return found
}

func (r *rig) callCount() int {
	r.mu.Lock()
	defer r.mu.Unlock()
	return len(r.calls)
}

func (r *rig) drop(files ...view.File) *rig {
	r.t.Helper()
	_, err := r.Pipeline.Drop(view.DragEvent{Data: &view.Data{Files: files}})
	require.NoError(r.t, err)
	return r
}

func (r *rig) upload(name string) uploads.Upload {
	r.t.Helper()
	for _, u := range uploads.List(r.Editor) {
		if u.File.Name == name {
			return u
		}
	}
	require.Fail(r.t, "no upload of "+name)
	return uploads.Upload{}
}

// reach waits until an upload has a status, and the editor has heard of it.
func (r *rig) reach(name string, status uploads.Status) {
	r.t.Helper()
	r.Await(func() bool { return r.upload(name).Status == status })
	require.NoError(r.t, r.Editor.RunPosted())
}

func (r *rig) finish(name string) {
	r.t.Helper()
	r.sending(name).answer <- nil
	r.reach(name, uploads.Done)
}

func (r *rig) fail(name string, err error) {
	r.t.Helper()
	r.sending(name).answer <- err
	r.reach(name, uploads.Failed)
}

var anyKey = regexp.MustCompile(uploads.KeyPrefix + `[0-9a-f]{32}`)

// want asserts the editor's own document and selection, with KEY for each lookup key.
func (r *rig) want(markup string) {
	r.t.Helper()
	assert.Equal(r.t, markup, anyKey.ReplaceAllString(r.String(), "KEY"))
}

func (r *rig) save() uploads.Result {
	r.t.Helper()
	ctx, cancel := context.WithTimeout(r.t.Context(), time.Minute)
	defer cancel()
	result := uploads.Save(ctx, r.Editor)
	require.Equal(r.t, uploads.Complete, result.Outcome)
	return result
}

func wantValue(t *testing.T, result uploads.Result, markup string) {
	t.Helper()
	assert.Equal(t, exttest.Doc(markup).String(), result.Value.String())
}

func names(list []uploads.Upload) (out []string) {
	for _, u := range list {
		out = append(out, u.File.Name)
	}
	return out
}

// find returns the rendered elements that have a class.
func (r *rig) find(class string) (found []*view.Node) {
	r.t.Helper()
	tree, err := r.Pipeline.Render()
	require.NoError(r.t, err)
	var visit func(n *view.Node)
	visit = func(n *view.Node) {
		if strings.Contains(" "+attr(n, "class")+" ", " "+class+" ") {
			found = append(found, n)
		}
		for _, child := range n.Children() {
			visit(child)
		}
	}
	visit(tree)
	return found
}

func attr(n *view.Node, name string) string {
	value, _ := n.Attr(name)
	return value
}

// fire runs a rendered element's handler as a host does, for the block at an index.
func (r *rig) fire(target *view.Node, block int, ev view.Event) (handled bool) {
	r.t.Helper()
	ev.Path = model.Path{block}
	for event, handle := range target.Handlers() {
		if event == ev.Type {
			require.NoError(r.t, r.Editor.Do(func() error { return handle(&ev) }))
		}
	}
	return ev.Handled
}

func (r *rig) click(label string, block int) {
	r.t.Helper()
	for _, button := range r.find("shale-upload-button") {
		if attr(button, "aria-label") == label {
			require.True(r.t, r.fire(button, block, view.Event{Type: "click"}))
			return
		}
	}
	require.Fail(r.t, "no button "+label)
}
