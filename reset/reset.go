// Package reset captures an editor's methods and puts them back, so that plugins can be applied
// again without piling up. A pipeline does this by itself; use it to manage plugins by hand.
package reset

import "github.com/shale-editor/shale/editor"

// Base is an editor's methods at one moment.
type Base struct {
	editor  *editor.Editor
	methods editor.Methods
}

// Capture records the editor's methods as they are now, with the plugins applied so far.
func Capture(ed *editor.Editor) Base { return Base{ed, ed.Methods} }

// Restore puts the captured methods back. The document, the selection, refs and state are untouched.
func (b Base) Restore() { b.editor.Methods = b.methods }
