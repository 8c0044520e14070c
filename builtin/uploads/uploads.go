// Package uploads lets users paste, drop or pick files, and keep typing while they upload.
//
// A file becomes an "image" or an "attachment" element at once. In place of a URL the element holds a
// lookup key, by which its upload is found, so an upload's progress and end never touch the document or the
// history. That makes the editor's own value unfit to store: store what [Save] or [Snapshot] returns.
//
// Package server, below this one, receives the files.
package uploads

import (
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/view"
)

// Name is the extension's name.
const Name = "uploads"

const (
	imageType      = "image"
	attachmentType = "attachment"
)

// New returns the extension. It draws every image and attachment, uploaded or not.
//
// Uploads go on through a reapply. When the extension leaves the list they stop, and when it comes back
// they start again.
func New(opts Options) ext.Extension {
	opts = opts.withDefaults()
	return ext.Extension{
		Name: Name,
		Keys: ext.Keys{opts.MinResizeWidth, opts.MaxResizeWidth},
		HookKeys: map[ext.Hook]ext.Keys{ext.Plugin: {
			[]string{opts.Token}, // an explanation quotes a string, but not a slice
			opts.Endpoint, opts.TokenFunc, opts.Transport, opts.Concurrency,
			opts.MaxInitialSize, opts.Image, opts.Attachment, keysOf(opts.Initial),
		}},
		Before:   []string{"embeds", "richtext/links"},
		Plugin:   func(ed *editor.Editor) { configure(ed, opts) },
		Setup:    resume,
		Teardown: suspend,
		IsVoid: func(_ *editor.Editor, el *model.Node, next func(*model.Node) bool) bool {
			return isOurs(el) || next(el)
		},
		NormalizeNode:    liftOutOfText,
		InsertBreak:      breakAfterVoid,
		InsertSoftBreak:  breakAfterVoid,
		InsertText:       afterVoid[string],
		InsertFragment:   afterVoid[[]*model.Node],
		CompositionStart: afterVoid[view.CompositionEvent],
		InsertData:       insertData,
		GetFragment:      copyFinished,
		SetFragmentData:  copyURLs,
		OnChange:         watch,
		KeyDown: func(ed *editor.Editor, ev view.KeyEvent, next func(view.KeyEvent) error) error {
			return resizeSelected(ed, ev, func(ev view.KeyEvent) error { return arrowPastEnd(ed, ev, next) })
		},
		RenderElement: render,
	}
}

func isOurs(el *model.Node) bool {
	typ := el.Type()
	return typ == imageType || typ == attachmentType
}

// watch looks only at a change's operations and at the selection, so that a key costs the same in any document.
func watch(ed *editor.Editor, change editor.Change, next func(editor.Change) error) error {
	if s := state.Get(ed); len(s.jobs) > 0 {
		removed := change.ContentChanged() && len(change.Operations) == 0
		for i := range change.Operations {
			op := &change.Operations[i]
			removed = removed || op.Type == model.RemoveNode
			if op.Type == model.InsertNode && holdsDraft(op.Node) { // redone or pasted
				ed.Post(func() error { return finishDrafts(ed) })
			}
		}
		if removed {
			s.queue.wakeSavers()
		}
	}
	followSelection(ed)
	return next(change)
}
