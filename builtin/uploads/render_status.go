package uploads

import (
	"cmp"
	"errors"
	"strconv"
	"unicode"
	"unicode/utf8"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/schema"
	"github.com/shale-editor/shale/view"
)

// drawStatus shows an unfinished upload's progress or a failed one's error, and what can be done about it.
func drawStatus(ed *editor.Editor, el ext.Element, u Upload) *view.Node {
	name := schema.VisibleName(cmp.Or(u.File.Name, el.Node.Prop("name").Text(), "file"))
	button := func(key, label, description string, act func(ev *view.Event) error) *view.Node {
		if !el.Editable {
			return nil
		}
		return styled("button", "shale-upload-button", "font: inherit", view.Key(key), view.Attr("type", "button"),
			view.Attr("aria-label", description), view.Text(label),
			view.On("click", func(ev *view.Event) error {
				ev.Handled = true
				return act(ev)
			}))
	}
	// Cancel and Retry share a key, so the focus stays on the button as one turns into the other.
	const toggle = "toggle"
	row := styled("div", "shale-upload-status", "display: flex; align-items: center; gap: 0.5em; margin-top: 0.35em; font-size: 0.85em; text-align: start")
	if u.unfinished() {
		return row.With(drawProgress(u, name),
			button(toggle, "Cancel", "Cancel uploading "+name, func(*view.Event) error { return Cancel(ed, u.Key) }))
	}
	row = row.With(styled("span", "shale-upload-error", "flex: 1; overflow-wrap: anywhere; color: "+errorColor,
		view.Attr("role", "alert"), view.Text(sentence(u.Err))))
	if !errors.Is(u.Err, ErrUnknown) {
		row = row.With(button(toggle, "Retry", "Retry uploading "+name, func(*view.Event) error { return Retry(ed, u.Key) }))
	}
	return row.With(button("remove", "Remove", "Remove "+name, func(ev *view.Event) error {
		if !isOurs(ed.Value().Get(ev.Path)) {
			return nil
		}
		return ed.RemoveNodes(editor.RemoveOptions{At: ev.Path})
	}))
}

func drawProgress(u Upload, name string) *view.Node {
	bar := styled("progress", "shale-upload-progress", "flex: 1; min-width: 0; accent-color: "+accentColor, view.Attr("max", "100"))
	if u.Status == Waiting {
		return bar.With(view.Attr("aria-label", "Waiting to upload "+name), view.Attr("value", "0"))
	}
	percent := int(100 * float64(u.Sent) / float64(max(u.File.Size, 1)))
	return bar.With(view.Attr("aria-label", "Uploading "+name), view.Attr("value", strconv.Itoa(percent)))
}

// sentence starts an error's text with a capital.
func sentence(err error) string {
	text := cmp.Or(err.Error(), "the upload failed")
	first, size := utf8.DecodeRuneInString(text)
	return string(unicode.ToUpper(first)) + text[size:]
}
