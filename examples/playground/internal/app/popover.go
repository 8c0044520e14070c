package app

import (
	"errors"
	"strings"

	"github.com/shale-editor/shale/builtin/embeds"
	"github.com/shale-editor/shale/builtin/richtext"
	"github.com/shale-editor/shale/builtin/suggest"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/view"
)

// prompt asks for a URL.
type prompt struct {
	label, action string
	url, refusal  string
	apply         func(url string) error
	// remove is nil unless there is a link to take off.
	remove func() error
	// selection is what the answer is for. The prompt closes when that moves.
	selection model.Range
}

// Popover draws what floats beside a range: a prompt, a suggestion list or the link at the caret. It may be nil.
func (a *App) Popover() (*view.Node, model.Range) {
	selection, _ := a.ed.Selection()
	if a.prompt != nil && (!a.prompt.selection.Equal(selection) || a.Pipeline.ReadOnly()) {
		a.prompt = nil
	}
	if a.prompt != nil {
		return a.drawPrompt(a.prompt), selection
	}
	if list, open := suggest.Current(a.ed); open {
		return suggest.View(a.ed), list.Range
	}
	if url, ok := richtext.ActiveLink(a.ed); ok && selection.IsCollapsed() && a.canUse(linksName) {
		return view.El("div", view.Key("link"), view.Class("link-card"), keepFocus,
			view.El("a", view.Attr("href", url), view.Attr("target", "_blank"), view.Attr("rel", "noopener noreferrer"), view.Text(url)),
			a.button("Edit", infallible(a.askForLink)), a.button("Remove", a.removeLink)), selection
	}
	return nil, selection
}

func (a *App) removeLink() error {
	a.dismiss()
	return richtext.RemoveLink(a.ed)
}

func (a *App) askForLink() {
	p := &prompt{label: "Link URL", action: "Apply", apply: func(url string) error { return richtext.SetLink(a.ed, url) }}
	if url, ok := richtext.ActiveLink(a.ed); ok {
		p.url, p.remove = url, a.removeLink
	}
	a.ask(p)
}

func (a *App) askForEmbed() {
	a.ask(&prompt{label: "Image, YouTube or Vimeo URL", action: "Insert", apply: func(url string) error {
		err := embeds.Insert(a.ed, url)
		if errors.Is(err, embeds.ErrURL) { // the user says that it is an image, whatever it looks like
			return embeds.InsertImage(a.ed, embeds.Image{URL: url})
		}
		return err
	}})
}

func (a *App) ask(p *prompt) {
	a.host.FocusEditor() // which gives it a selection
	p.selection, _ = a.ed.Selection()
	a.prompt = p
	a.host.Reveal(p.selection)
	a.host.Redraw()
	a.host.Focus(".prompt input")
}

func (a *App) dismiss() {
	a.prompt = nil
	a.host.Redraw()
	a.host.FocusEditor()
}

// EditorFocused closes a prompt that the user has left for the text.
func (a *App) EditorFocused() {
	if a.prompt != nil {
		a.prompt = nil
		a.host.Redraw()
	}
}

func (a *App) submit(p *prompt) error {
	err := p.apply(completeURL(p.url))
	if errors.Is(err, richtext.ErrURL) || errors.Is(err, embeds.ErrURL) {
		p.refusal = "Enter a web address, such as https://go.dev."
		return nil
	}
	a.dismiss()
	return err
}

// completeURL adds the scheme that people leave out, without which "go.dev" would be a relative URL.
func completeURL(typed string) string {
	typed = strings.TrimSpace(typed)
	authority, _, _ := strings.Cut(typed, "/")
	host, port, _ := strings.Cut(authority, ":")
	switch {
	case strings.IndexAny(host, ".#?") <= 0 || strings.Trim(port, "0123456789") != "":
		return typed
	case strings.Contains(host, "@"):
		return "mailto:" + typed
	}
	return "https://" + typed
}

func (a *App) drawPrompt(p *prompt) *view.Node {
	form := view.El("form", view.Key("prompt"), view.Class("prompt"), view.Attr("role", "dialog"), view.Attr("aria-label", p.label),
		view.El("input", view.Attr("type", "text"), view.Attr("inputmode", "url"), view.Attr("aria-label", p.label), view.Attr("placeholder", p.label),
			view.Attr("autocapitalize", "off"), view.Attr("spellcheck", "false"), view.Attr("value", p.url), aria("invalid", p.refusal != ""),
			view.On("input", func(ev *view.Event) error {
				p.url, p.refusal = ev.Value, ""
				return nil
			})),
		label("button", "button primary", p.action),
		view.On("submit", func(ev *view.Event) error {
			ev.Handled = true
			return a.submit(p)
		}),
		view.On("keydown", func(ev *view.Event) error {
			if ev.Key.Key == "Escape" && !ev.Key.Composing {
				ev.Handled = true
				a.dismiss()
			}
			return nil
		}))
	if p.remove != nil {
		form = form.With(a.button("Remove", p.remove))
	}
	if p.refusal != "" {
		form = form.With(label("p", "refusal", p.refusal).With(view.Attr("role", "alert")))
	}
	return form
}
