package ui

import (
	"errors"
	"strings"

	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/pipeline"
	"github.com/shale-editor/shale/view"
)

const notAnAddress = "Enter a web address, such as https://go.dev."

// prompt asks for a command's value.
type prompt struct {
	command        ext.CommandState
	value, refusal string
	// selection is what the answer is for. It may move with an edit, such as an upload's, but not by itself.
	selection model.Range
	doc       *model.Node
}

func (c *Controls) promptID() string { return c.host.ID + "-prompt" }

func (c *Controls) ask(command ext.CommandState) {
	selection, selected := c.ed.Selection()
	c.prompt = &prompt{command: command, value: command.Value, selection: selection, doc: c.ed.Value()}
	if selected {
		c.reveal(selection)
	}
	c.focusOn(c.promptID())
}

// settlePrompt opens the prompt that the slash menu asked for, and closes one that has lost its meaning.
func (c *Controls) settlePrompt(selection model.Range) {
	if c.asked != "" {
		if command, _ := c.p.Command(c.asked); command.Enabled {
			c.ask(command)
		}
		c.asked = ""
	}
	p := c.prompt
	if p == nil {
		return
	}
	movedAway := p.doc == c.ed.Value() && !p.selection.Equal(selection)
	if p.doc, p.selection = c.ed.Value(), selection; movedAway || !c.command(p.command.Name).Enabled {
		c.prompt = nil
	}
}

func (c *Controls) submit(p *prompt) {
	value := p.value
	if p.command.WantsURL {
		var ok bool
		if value, ok = completeURL(value, p.command.Value); !ok {
			p.refusal = notAnAddress
			c.focusOn(c.promptID())
			return
		}
	}
	if err := c.p.RunWith(p.command.Name, value); err != nil {
		p.refusal = causeOf(err).Error()
		c.focusOn(c.promptID())
		return
	}
	c.backToText()
}

// causeOf leaves out the extension and the hook, which mean nothing to a user.
func causeOf(err error) error {
	for hook := (*pipeline.HookError)(nil); errors.As(err, &hook); {
		err = hook.Err
	}
	return err
}

// completeURL leaves alone an address that a command has already, and the data of an image.
func completeURL(typed, current string) (url string, ok bool) {
	typed = strings.TrimSpace(typed)
	if typed != "" && typed == current || strings.HasPrefix(typed, "data:") && view.AllowedURL(view.ImageURL, typed) {
		return typed, true
	}
	url, ok = view.MeantURL(typed)
	return url, ok && view.AllowedURL(view.LinkURL, url)
}

// drawPrompt makes no form, and its field has no name, since the controls may be inside a form of the host's.
func (c *Controls) drawPrompt(p *prompt) *view.Node {
	question, refusalID := c.say(p.command.Prompt), c.promptID()+"-refusal"
	field := view.El("input", view.Attr("type", "text"), view.Attr("aria-label", question), view.Attr("placeholder", question),
		view.Attr("autocomplete", "off"), view.Attr("enterkeyhint", "done"), view.Attr("value", p.value), aria("invalid", p.refusal != ""),
		view.On("input", func(ev *view.Event) error {
			p.value, p.refusal = ev.Value, ""
			c.redraw()
			return nil
		}),
		c.onKey(func(key view.KeyEvent) bool {
			if key.Key == "Enter" {
				c.submit(p)
			}
			return key.Key == "Enter"
		}))
	if p.command.WantsURL {
		field = field.With(view.Attr("inputmode", "url"), view.Attr("autocapitalize", "off"), view.Attr("spellcheck", "false"), view.Attr("dir", "ltr"))
	}
	var remove, refusal *view.Node
	if p.command.Name == linkCommand && c.command(unlinkCommand).Enabled {
		remove = c.textButton("Remove", unlinkCommand).With(keepFocus)
	}
	if p.refusal != "" {
		field = field.With(view.Attr("aria-describedby", refusalID))
		refusal = c.el("p", "shale-refusal", view.Attr("id", refusalID), view.Attr("role", "alert"), view.Text(c.say(p.refusal)))
	}
	action := "Apply"
	if p.command.Group == "insert" {
		action = "Insert"
	}
	apply := c.button("shale-apply", "", func(*view.Event) error {
		c.submit(p)
		return nil
	}, keepFocus, view.Text(c.say(action)))
	return c.el("div", "shale-prompt", view.Key("prompt "+p.command.Name), view.Attr("id", c.promptID()), view.Attr("role", "dialog"),
		view.Attr("aria-label", c.say(p.command.Label)), tabStop(false), field, apply, remove, refusal)
}
