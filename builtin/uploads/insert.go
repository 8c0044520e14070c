package uploads

import (
	"path"
	"slices"
	"strings"

	"github.com/shale-editor/shale/builtin/history"
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/view"
)

// Insert puts an element for each file in place of the selection, or else at the document's end, as one undo
// step, and the caret after them. The uploads start when the editor next runs its posted work, or in [Save].
func Insert(ed *editor.Editor, files ...view.File) error {
	if !state.Get(ed).on {
		return errSwitchedOff
	}
	if len(files) == 0 {
		return nil
	}
	return history.WithoutMerging(ed, func() error {
		jobs, elements := make([]*job, len(files)), make([]*model.Node, len(files))
		for i, file := range files {
			src := &source{key: newKey()}
			var err error
			if isImage(file) {
				src.measured, elements[i] = make(chan struct{}), newDraft(src.key)
			} else if elements[i], err = makeAttachment(options(ed), Incoming{Key: src.key, File: file}); err != nil {
				return err
			}
			jobs[i] = newJob(src, file)
		}
		enlist(ed, jobs...)
		return ed.WithoutNormalizing(func() error { return ed.InsertBlocks(elements...) })
	})
}

// Pick opens the browser's file dialog and returns; the files chosen are then inserted as by [Insert].
// Browsers allow it only in answer to a click or a key. It fails in a read-only editor, and outside a
// browser with [errors.ErrUnsupported].
func Pick(ed *editor.Editor) error {
	if !state.Get(ed).on {
		return errSwitchedOff
	}
	if ext.ReadOnly(ed) {
		return errReadOnly
	}
	return pickFiles(func(files []view.File) {
		ed.Post(func() error {
			if len(files) > 0 && ext.ReadOnly(ed) { // it became so while the dialog was open
				return errReadOnly
			}
			return Insert(ed, files...)
		})
	})
}

func isImage(file view.File) bool {
	formats := []string{"gif", "jpg", "jpeg", "png", "webp"}
	subtype, typed := strings.CutPrefix(strings.ToLower(file.Type), "image/")
	return typed && slices.Contains(formats, subtype) ||
		slices.Contains(formats, strings.TrimPrefix(strings.ToLower(path.Ext(file.Name)), "."))
}

func insertData(ed *editor.Editor, data *view.Data, next func(*view.Data) error) error {
	if data == nil || len(data.Files) == 0 || isContent(data) {
		return next(data)
	}
	return Insert(ed, data.Files...)
}

// isContent tells when the files only picture what was copied, as from a word processor or a spreadsheet.
// An image copied from a page comes with HTML too, but with no text other than its address.
func isContent(data *view.Data) bool {
	if data.Get(view.SlateFragment) != "" {
		return true
	}
	text := strings.TrimSpace(data.Get(view.PlainText))
	isAddress := strings.Contains(text, "://") && !strings.ContainsAny(text, " \t\n")
	return data.Get(view.HTMLText) != "" && text != "" && !isAddress && len(data.Files) == 1 && isImage(data.Files[0]) && text != data.Files[0].Name
}
