package properties

import (
	"context"
	"errors"
	"slices"

	"github.com/shale-editor/shale/builtin/tables"

	"github.com/samber/lo"

	"github.com/shale-editor/shale/builtin/embeds"
	"github.com/shale-editor/shale/builtin/highlights"
	"github.com/shale-editor/shale/builtin/history"
	"github.com/shale-editor/shale/builtin/mentions"
	"github.com/shale-editor/shale/builtin/placeholder"
	"github.com/shale-editor/shale/builtin/richtext"
	"github.com/shale-editor/shale/builtin/slash"
	"github.com/shale-editor/shale/builtin/suggest"
	"github.com/shale-editor/shale/builtin/uploads"
	"github.com/shale-editor/shale/codec/paste"
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/view"
)

func offline(context.Context, uploads.Request) (string, error) { return "", errors.New("offline") }

func instantly(_ context.Context, req uploads.Request) (string, error) {
	return "/" + req.File.Name, nil
}

// deepEnough is more steps than a run makes.
const deepEnough = 1000

// builtins returns every builtin, with options drawn at random.
func builtins(d dice) []ext.Extension {
	return append([]ext.Extension{
		history.New(history.Options{Depth: deepEnough + d.IntN(2)}),
		mentions.New(mentions.Options{Items: mentions.Labels("Ada", "Alan", "Bea"), Limit: pick(d, 0, 1)}),
		suggest.New(suggest.Options{Trigger: "#", Items: []suggest.Item{{Label: "a", Value: "#a"}, {Label: "b"}}, MinQuery: d.IntN(2)}),
		slash.New(slash.Options{Limit: pick(d, 0, 3)}),
		highlights.New(highlights.Options{Term: pick(d, "", "a", "e t", "😀", "é"), WholeWord: d.oneIn(4)}),
		embeds.New(embeds.Options{}),
		uploads.New(uploads.Options{Transport: instantly}),
		placeholder.New(placeholder.Options{Text: pick(d, "", "Type"), Blocks: map[string]string{"heading-one": "Title"}}),
		paste.New(paste.Options{}),
		tables.New(tables.Options{Rows: 2, Columns: 1 + d.IntN(2)}),
		embeds.InlineImages(), embeds.ImageTexts(), richtext.HorizontalRules(), richtext.Scripts(), richtext.LinkTitles(),
	}, append(richtext.All(), richtext.InlineMarkdown(), richtext.AutoLinks())...)
}

// drawList returns a list in a random order. It has all the builtins, or else some, mostly with the history.
func (w *world) drawList(d dice) []ext.Extension {
	list := builtins(d)
	if share := d.IntN(5); !w.complete {
		list = lo.Filter(list, func(x ext.Extension, _ int) bool {
			return x.Name == history.Name && !d.oneIn(8) || d.IntN(4) < share
		})
	}
	list = append(list, lo.Filter(outsiders(d), func(ext.Extension, int) bool { return w.mixed && d.oneIn(3) })...)
	if d.oneIn(2) {
		d.Shuffle(len(list), func(i, j int) { list[i], list[j] = list[j], list[i] })
	}
	return list
}

func namesOf(list []ext.Extension) []string {
	return lo.Map(list, func(x ext.Extension, _ int) string { return x.Name })
}

var errInjected = errors.New("injected")

// fuse fails one call of a hook, after a number of others.
type fuse struct {
	left    int // 0 when it is not lit
	panics  bool
	drawing bool // only the hooks that draw count; otherwise only the others do
	blown   bool
}

func (f *fuse) burn(drawing, canReturn bool) error {
	if f.left == 0 || f.drawing != drawing {
		return nil
	}
	if f.left--; f.left > 0 {
		return nil
	}
	if f.blown = true; f.panics || !canReturn {
		panic(errInjected)
	}
	return errInjected
}

func (f *fuse) around(next func() error) error {
	if err := f.burn(false, true); err != nil {
		return err
	}
	if err := next(); err != nil {
		return err
	}
	return f.burn(false, true)
}

func fused[T any](f *fuse) ext.Middleware[T] {
	return func(_ *editor.Editor, arg T, next func(T) error) error {
		return f.around(func() error { return next(arg) })
	}
}

const faultyName = "faulty"

// faulty changes nothing, but fails when its fuse blows.
func faulty(f *fuse, withPredicates bool) ext.Extension {
	nullary := func(_ *editor.Editor, next func() error) error { return f.around(next) }
	x := ext.Extension{
		Name:   faultyName,
		Keys:   ext.Keys{withPredicates},
		Plugin: func(*editor.Editor) { _ = f.burn(false, false) },

		NormalizeNode: fused[model.Entry](f), OnChange: fused[editor.Change](f), Apply: fused[model.Operation](f),
		Filter:     fused[editor.Change](f),
		RemoveMark: fused[string](f), DeleteBackward: fused[editor.Unit](f), DeleteForward: fused[editor.Unit](f),
		DeleteFragment: fused[editor.Direction](f), InsertFragment: fused[[]*model.Node](f), InsertNode: fused[*model.Node](f),
		InsertText: fused[string](f), InsertData: fused[*view.Data](f), SetFragmentData: fused[*view.Data](f),
		InsertBreak: nullary, InsertSoftBreak: nullary,
		AddMark: func(_ *editor.Editor, key string, value model.Value, next func(string, model.Value) error) error {
			return f.around(func() error { return next(key, value) })
		},
		GetFragment: func(_ *editor.Editor, next func() []*model.Node) []*model.Node {
			_ = f.burn(false, false)
			return next()
		},

		KeyDown: fused[view.KeyEvent](f), BeforeInput: fused[view.InputEvent](f), Click: fused[view.MouseEvent](f),
		Paste: fused[view.ClipboardEvent](f), Copy: fused[view.ClipboardEvent](f), Cut: fused[view.ClipboardEvent](f),
		Drop: fused[view.DragEvent](f), DragStart: fused[view.DragEvent](f), Blur: fused[view.FocusEvent](f),
		CompositionStart: fused[view.CompositionEvent](f), CompositionEnd: fused[view.CompositionEvent](f),

		Decorate:      func(*editor.Editor, model.Entry) []model.Range { _ = f.burn(true, false); return nil },
		RenderElement: func(*editor.Editor, ext.Element) *view.Node { _ = f.burn(true, false); return nil },
		RenderLeaf:    func(*editor.Editor, ext.Leaf) *view.Node { _ = f.burn(true, false); return nil },
	}
	// Predicates are asked so often that, always on, they would take nearly every blow.
	if withPredicates {
		x.IsInline = func(_ *editor.Editor, n *model.Node, next func(*model.Node) bool) bool {
			_ = f.burn(false, false)
			return next(n)
		}
		x.IsVoid = x.IsInline
	}
	return x
}

// watcher counts the repairs that normalizing makes.
func watcher(repairs *int, others []ext.Extension) ext.Extension {
	return ext.Extension{
		Name:   "watcher",
		Before: slices.Sorted(slices.Values(namesOf(others))),
		NormalizeNode: func(ed *editor.Editor, entry model.Entry, next func(model.Entry) error) error {
			before := ed.Value()
			err := next(entry)
			if ed.Value() != before {
				*repairs++
			}
			return err
		},
	}
}
