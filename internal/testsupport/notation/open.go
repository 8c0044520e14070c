package notation

import (
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/pipeline"
)

// Open returns a pipeline on a document, with a selection that has followed its text through normalizing.
func Open(opts pipeline.Options, doc *model.Node, selection *model.Range, extensions []ext.Extension) (*pipeline.Pipeline, error) {
	opts.Value = doc
	if selection == nil {
		return pipeline.New(opts, extensions...)
	}
	// A pipeline loads its value unless the editor holds that very node, and keeps a selection that fits it.
	preselect := func(ed *editor.Editor) {
		_ = ed.Reset(model.Document(doc.ChildSlice()...)) // a failure dooms New's action
		_ = ed.Select(*selection)
	}
	opts.Plugins = append([]editor.Plugin{preselect}, opts.Plugins...)
	p, err := pipeline.New(opts, extensions...)
	if err != nil {
		return nil, err
	}
	// The extensions hear of the selection as they would of a click.
	ed := p.Editor()
	if at, ok := ed.Selection(); ok {
		if err = ed.Deselect(); err == nil {
			err = ed.Select(at)
		}
	}
	if err != nil {
		_ = p.Close() // the first error says more
		return nil, err
	}
	return p, nil
}
