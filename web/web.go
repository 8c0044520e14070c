// Package web puts an editor in the forms of a net/http app. One list of extensions edits in the browser, through
// package dom/field, and validates and renders here.
//
//	editor := web.Must(web.New(assets, web.Options{}, extensions...))
//	http.Handle("/shale/", editor)
//
// A page has [Editor.Head] in its head and [Editor.Markup] in its form. The form's handler calls [Editor.Read],
// and [Editor.HTML] shows what was stored.
package web

import (
	"cmp"
	"fmt"
	"io/fs"
	"log/slog"
	"slices"
	"strings"

	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/pipeline"
	"github.com/shale-editor/shale/schema"
	"github.com/shale-editor/shale/ui"
)

// DefaultMaxBytes is the default of [Options].MaxBytes.
const DefaultMaxBytes = 1 << 20

// Options configure [New].
type Options struct {
	// Path is where browsers reach the Editor as a handler. Default: "/shale/".
	Path string
	// MaxBytes is the largest document that [Editor.Read] accepts, as JSON. Default: [DefaultMaxBytes].
	MaxBytes int
	// Validation has the other limits, and says which problems to allow. Default: see [schema.Options].
	Validation schema.Options
	// UI should be what the browser's program gives to field.Run, so that the toolbar does not change when editing
	// starts. Its Translate also gets this package's messages. Default: see [ui.Options].
	UI ui.Options
	// OnError hears of an extension that fails while a document is rendered. The page still has all the text.
	// Default: it is logged with package slog.
	OnError func(err error)
}

// Editor is one list of extensions on the server. It is the [net/http.Handler] of the files that the browser needs, and
// is safe for concurrent use.
type Editor struct {
	opts       Options
	extensions []ext.Extension
	schema     *schema.Schema
	assets     assets
}

// New returns the editor for some extensions. files holds what "shale build" wrote, at its root or in a directory.
// It may be nil for a server that only reads and renders documents.
func New(files fs.FS, opts Options, extensions ...ext.Extension) (*Editor, error) {
	opts.Path = strings.TrimSuffix(cmp.Or(opts.Path, "/shale/"), "/") + "/"
	if opts.MaxBytes = cmp.Or(max(opts.MaxBytes, 0), DefaultMaxBytes); opts.OnError == nil {
		opts.OnError = func(err error) { slog.Error("shale: rendering a document", "error", err) }
	}
	opts.UI.Search = nil // as in the browser
	e := &Editor{opts: opts, extensions: slices.Clone(extensions)}
	var err error
	if e.schema, err = pipeline.Schema(extensions...); err != nil {
		return nil, fmt.Errorf("web: %w", err)
	}
	if files != nil {
		if e.assets, err = loadAssets(files); err != nil {
			return nil, fmt.Errorf(`web: %w; embed the directory that "shale build" writes`, err)
		}
	}
	return e, nil
}

// Must returns the editor, and panics on an error. It is for a program's start.
func Must(e *Editor, err error) *Editor {
	if err != nil {
		panic(err)
	}
	return e
}

func (e *Editor) translate(text string) string {
	if e.opts.UI.Translate == nil {
		return text
	}
	return cmp.Or(e.opts.UI.Translate(text), text)
}
