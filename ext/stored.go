package ext

import (
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/model"
)

// StoredForms collects functions that return the editor's document as an extension has hosts store it, such as
// without what is still pending. A pipeline takes such a form for the document itself: SetValue and Revise
// change nothing when they are given one. A function must not edit, and may return nil for no form.
var StoredForms = NewCollection[func(ed *editor.Editor) *model.Node]()
