package paste

import (
	"github.com/shale-editor/shale/codec"
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
)

var collected = ext.NewCollection[codec.Rule]()

// WithRules returns the extension with import and export rules, which hold while it is in a pipeline,
// wherever it stands. List the values that the rules close over in its Keys. An extension that declares its
// Elements and Marks needs no rules.
func WithRules(x ext.Extension, rules ...codec.Rule) ext.Extension {
	x.Provides = append([]ext.Contribution{collected.Of(rules...)}, x.Provides...)
	return x
}

// Rules returns the rules of an editor's extensions, in their order, for [codec.Options].
func Rules(ed *editor.Editor) []codec.Rule { return collected.Values(ed) }
