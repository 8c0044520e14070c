package manual_test

import (
	"errors"
	"fmt"
	"strings"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/ext/exttest"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/pipeline"
	"github.com/shale-editor/shale/view"
)

func must[T any](value T, err error) T {
	check(err)
	return value
}

func check(err error) {
	if err != nil {
		panic(err)
	}
}

// Replace types one text in place of another.
func Replace(from, to string) ext.Extension {
	return ext.Extension{
		Name: "replace " + from,
		Keys: ext.Keys{to},
		InsertText: func(_ *editor.Editor, text string, next func(string) error) error {
			return next(strings.ReplaceAll(text, from, to))
		},
	}
}

func Example_update() {
	p := must(pipeline.New(pipeline.Options{}, Replace("&", "and")))
	check(p.Type("a & b"))
	check(p.Update(Replace("&", "or")))
	check(p.Type(" & c"))
	fmt.Println(must(p.HTML()))
	// Output: <p>a and b or c</p>
}

// Todo marks the first TODO of each text.
func Todo() ext.Extension {
	return ext.Extension{
		Name: "todo",
		Decorate: func(_ *editor.Editor, entry model.Entry) []model.Range {
			if !entry.Node.IsText() {
				return nil
			}
			i := strings.Index(entry.Node.Text(), "TODO")
			if i < 0 {
				return nil
			}
			found := entry.ByteRange(i, i+len("TODO"))
			found.Props = model.Prop("todo", true)
			return []model.Range{found}
		},
		RenderLeaf: func(_ *editor.Editor, leaf ext.Leaf) *view.Node {
			if !leaf.Marks.Has("todo") {
				return nil
			}
			return view.El("mark", leaf.Children)
		},
	}
}

func Example_decorate() {
	p := must(pipeline.New(pipeline.Options{Value: exttest.Doc("😀 TODO: b")}, Todo()))
	fmt.Println(must(p.HTML()))
	// Output: <p>😀 <mark>TODO</mark>: b</p>
}

// Title keeps the first block a heading.
func Title() ext.Extension {
	return ext.Extension{
		Name: "title",
		NormalizeNode: func(ed *editor.Editor, entry model.Entry, next func(model.Entry) error) error {
			if first := entry.Node.Child(0); entry.Node.IsDocument() && first.Type() == "paragraph" {
				return ed.SetNodes(model.Prop("type", "heading-one"), editor.SetOptions{At: model.Path{0}})
			}
			return next(entry)
		},
	}
}

func Example_normalize() {
	p := must(pipeline.New(pipeline.Options{Value: exttest.Doc("<p>a</p><p>b</p>")}, Title()))
	fmt.Println(exttest.Markup(p.Value()))
	// Output: <heading-one>a</heading-one><p>b</p>
}

var edits = ext.NewState[int]()

// CountEdits counts the actions that change the document.
func CountEdits() ext.Extension {
	return ext.Extension{
		Name: "count-edits",
		OnChange: func(ed *editor.Editor, change editor.Change, next func(editor.Change) error) error {
			if change.ContentChanged() {
				edits.Set(ed, edits.Get(ed)+1)
			}
			return next(change)
		},
	}
}

func Example_state() {
	p := must(pipeline.New(pipeline.Options{}, CountEdits()))
	check(p.Type("ab"))
	check(p.Update(CountEdits(), Rule()))
	check(p.Type("c"))
	fmt.Println(edits.Get(p.Editor()))
	// Output: 3
}

// Fetch types what lookUp returns, where the caret was when F2 was pressed.
func Fetch(lookUp func() string) ext.Extension {
	return ext.Extension{
		Name: "fetch",
		Keys: ext.Keys{lookUp},
		KeyDown: func(ed *editor.Editor, ev view.KeyEvent, next func(view.KeyEvent) error) error {
			selection, ok := ed.Selection()
			if !ok || !ev.Is("F2") {
				return next(ev)
			}
			place := editor.NewRef(ed, selection.Focus, model.Backward)
			go func() {
				text := lookUp()
				ed.Post(func() error {
					at, ok := place.Release()
					if !ok {
						return nil // the place was deleted meanwhile
					}
					_, err := ed.Try(func() error { return ed.InsertTextAt(text, editor.InsertOptions{At: at}) })
					return err
				})
			}()
			return nil
		},
	}
}

func onText(name string, hook ext.Middleware[string]) ext.Extension {
	return ext.Extension{Name: name, InsertText: hook}
}

func Example_nextTwice() {
	twice := onText("twice", func(_ *editor.Editor, text string, next func(string) error) error {
		return errors.Join(next(text), next(text))
	})
	p := must(pipeline.New(pipeline.Options{}, twice, Replace("a", "b")))
	check(p.Type("a"))
	fmt.Println(p.Value().Text())
	// Output: bb
}

func Example_reentering() {
	again := onText("again", func(ed *editor.Editor, text string, next func(string) error) error {
		if text == "x" {
			return ed.InsertText("a") // from the top, so "replace a" sees it although it comes first
		}
		return next(text)
	})
	p := must(pipeline.New(pipeline.Options{}, Replace("a", "b"), again))
	check(p.Type("x"))
	fmt.Println(p.Value().Text())
	// Output: b
}

func Example_endlessReentering() {
	forever := onText("forever", func(ed *editor.Editor, text string, _ func(string) error) error { return ed.InsertText(text) })
	p := must(pipeline.New(pipeline.Options{}, forever))
	fmt.Println(errors.Is(p.Type("x"), editor.ErrRecursion))
	// Output: true
}

func Example_panic() {
	crash := onText("crash", func(_ *editor.Editor, text string, next func(string) error) error {
		_ = next(text)
		panic("oops")
	})
	p := must(pipeline.New(pipeline.Options{Value: exttest.Doc("kept")}, crash))
	fmt.Println(p.Type("x"))
	fmt.Println(p.Value().Text())
	// Output:
	// extension "crash", hook insertText: panic: oops
	// kept
}

func Example_swallowedError() {
	swallow := onText("swallow", func(_ *editor.Editor, text string, next func(string) error) error {
		_ = next(text)
		return nil
	})
	refuse := onText("refuse", func(*editor.Editor, string, func(string) error) error { return errors.New("no") })
	p := must(pipeline.New(pipeline.Options{}, swallow, refuse))
	fmt.Println(p.Type("x"))
	// Output: extension "refuse", hook insertText: no
}

func Example_failingRenderer() {
	crash := ext.Extension{Name: "crash", RenderElement: func(*editor.Editor, ext.Element) *view.Node { panic("oops") }}
	p := must(pipeline.New(pipeline.Options{Value: exttest.Doc("kept")}, crash))
	fmt.Println(p.HTML())
	// Output: <p>kept</p> extension "crash", hook renderElement: panic: oops
}
