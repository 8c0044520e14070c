// Package uploads lets users paste, drop or pick files, and keep typing while they upload.
//
// A file becomes an "image" or an "attachment" element at once. In place of a URL the element holds a lookup key,
// by which its upload is found. When the upload ends, its URL replaces the key, in a change that OnChange hears of
// and that is no undo step. [Save] waits for unfinished uploads, and [Snapshot] leaves them out.
//
// Package server, below this one, receives the files.
package uploads

import (
	"slices"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
)

// Name is the extension's name.
const Name = "uploads"

const (
	imageType      = schema.ImageType
	attachmentType = schema.AttachmentType
)

// New returns the extension. It draws every image and attachment, uploaded or not.
//
// Uploads go on through a reapply. When the extension leaves the list they stop, and when it comes back
// they start again.
func New(opts Options) ext.Extension {
	opts = opts.withDefaults()
	x := ext.Extension{Elements: []schema.Element{schema.Image(), schema.Attachment()}}
	x.Name, x.Keys, x.Before = Name, ext.Keys{opts.MinResizeWidth, opts.MaxResizeWidth}, []string{"embeds", "richtext/links"}
	x.HookKeys = map[ext.Hook]ext.Keys{ext.Plugin: {
		[]string{opts.Token}, // an explanation quotes a string, but not a slice
		opts.Endpoint, opts.TokenFunc, opts.Transport, opts.StallTimeout, opts.Concurrency,
		opts.MaxInitialSize, opts.Image, opts.Attachment, keysOf(opts.Initial),
	}}
	x.Plugin, x.Setup, x.Teardown = func(ed *editor.Editor) { configure(ed, opts) }, resume, suspend
	x.InsertData, x.GetFragment, x.SetFragmentData = insertData, copyFinished, copyURLs
	x.OnChange, x.RenderElement = watch, render
	x.Commands = []ext.Command{{Name: "upload", Label: "Upload a file", Group: "insert", Run: Pick, Enabled: func(*editor.Editor) bool { return inBrowser }}}
	x.Commands = append(x.Commands, resizeCommands()...)
	x.Provides = []ext.Contribution{ext.StoredForms.Of(storedForm), ext.Unfinished.Of(unfinishedWork)}
	return x
}

func isOurs(el *model.Node) bool {
	typ := el.Type()
	return typ == imageType || typ == attachmentType
}

// watch looks only at a change's operations and at the selection, so that a key costs the same in any document.
func watch(ed *editor.Editor, change editor.Change, next func(editor.Change) error) error {
	if s := state.Get(ed); len(s.jobs) > 0 && change.ContentChanged() {
		if len(change.Operations) == 0 || slices.ContainsFunc(change.Operations, func(op model.Operation) bool { return op.Type == model.RemoveNode }) {
			s.queue.wakeSavers()
		}
		if s.bringsBack(change) {
			if err := settle(ed); err != nil {
				return err
			}
		}
	}
	followSelection(ed)
	return next(change)
}

// selectedPicture returns the image that the caret is in.
func selectedPicture(ed *editor.Editor) (model.Entry, bool) {
	if selection, ok := ed.Selection(); !ok || !selection.IsCollapsed() {
		return model.Entry{}, false
	}
	void, ok := ed.Void(nil)
	return void, ok && isPicture(ed, void.Node) && ed.IsBlock(void.Node)
}
