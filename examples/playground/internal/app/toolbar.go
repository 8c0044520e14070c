package app

import (
	"strconv"
	"strings"

	"github.com/shale-editor/shale/builtin/embeds"
	"github.com/shale-editor/shale/builtin/highlights"
	"github.com/shale-editor/shale/builtin/history"
	"github.com/shale-editor/shale/builtin/richtext"
	"github.com/shale-editor/shale/builtin/uploads"
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/view"
)

type tool struct {
	// id names the icon too.
	id, label, hotkey string
	enabled           bool
	// active is nil for a button that is no toggle.
	active func() bool
	run    func() error
}

func (a *App) tools() [][]tool {
	ed := a.ed
	command := func(id, label, hotkey string, enabled bool, run func(*editor.Editor) error) tool {
		return tool{id, label, hotkey, enabled, nil, func() error { return run(ed) }}
	}
	mark := func(mark, label, hotkey string) tool {
		return tool{mark, label, hotkey, a.canUse(marksName),
			func() bool { return richtext.IsMarkActive(ed, mark) }, func() error { return richtext.ToggleMark(ed, mark) }}
	}
	block := func(typ, label, hotkey, extension string) tool {
		return tool{typ, label, hotkey, a.canUse(extension),
			func() bool { return richtext.IsBlockActive(ed, typ) }, func() error { return richtext.ToggleBlock(ed, typ) }}
	}
	align := func(to richtext.Align, label string) tool {
		return tool{string(to), label, "", a.canUse(alignName),
			func() bool { return richtext.IsAlignActive(ed, to) }, func() error { return richtext.ToggleAlign(ed, to) }}
	}
	inLink := func() bool {
		_, ok := richtext.ActiveLink(ed)
		return ok
	}
	return [][]tool{{
		command("undo", "Undo", "Mod+Z", a.canUse(history.Name) && history.CanUndo(ed), history.Undo),
		command("redo", "Redo", "Mod+Shift+Z", a.canUse(history.Name) && history.CanRedo(ed), history.Redo),
	}, {
		block(richtext.HeadingOne, "Heading 1", "Mod+Alt+1", headingsName),
		block(richtext.HeadingTwo, "Heading 2", "Mod+Alt+2", headingsName),
		block(richtext.HeadingThree, "Heading 3", "Mod+Alt+3", headingsName),
		block(richtext.BlockQuote, "Quote", "Mod+Shift+B", quotesName),
		block(richtext.CodeBlock, "Code block", "Mod+Alt+C", codeName),
	}, {
		mark(richtext.Bold, "Bold", "Mod+B"),
		mark(richtext.Italic, "Italic", "Mod+I"),
		mark(richtext.Underline, "Underline", "Mod+U"),
		mark(richtext.Strikethrough, "Strikethrough", "Mod+Shift+X"),
		mark(richtext.Code, "Code", "Mod+E"),
	}, {
		block(richtext.BulletedList, "Bulleted list", "Mod+Shift+8", listsName),
		block(richtext.NumberedList, "Numbered list", "Mod+Shift+7", listsName),
		block(richtext.CheckListItem, "Check list", "Mod+Shift+9", checksName),
		command("outdent", "Lift item", "Shift+Tab", a.canUse(listsName, checksName), richtext.Outdent),
		command("indent", "Nest item", "Tab", a.canUse(listsName, checksName), richtext.Indent),
	}, {
		align(richtext.Left, "Align left"), align(richtext.Center, "Center"),
		align(richtext.Right, "Align right"), align(richtext.Justify, "Justify"),
	}, {
		{"link", "Link", "Mod+K", a.canUse(linksName), inLink, infallible(a.askForLink)},
		{"badge", "Badge", "", a.canUse(badgesName), func() bool { return richtext.IsBadgeActive(ed) }, func() error { return richtext.ToggleBadge(ed) }},
		{"embed", "Image or video from a URL", "", a.canUse(embeds.Name), nil, infallible(a.askForEmbed)},
		command("upload", "Upload files", "", a.canUse(uploads.Name), uploads.Pick),
	}, {
		{"search", "Find and replace", "Mod+F", a.isOn(highlights.Name), func() bool { return a.searching }, a.toggleSearch},
	}}
}

// Toolbar draws the buttons. Tab stops at one of them, and the arrows go to the others.
func (a *App) Toolbar() *view.Node {
	all := a.tools()
	state := strconv.AppendInt(nil, int64(a.tool), 10)
	for _, tools := range all {
		for _, t := range tools {
			state = strconv.AppendBool(strconv.AppendBool(state, t.enabled), t.active != nil && t.active())
		}
	}
	return a.toolbar.draw(string(state), func() *view.Node { return a.drawToolbar(all) })
}

func (a *App) drawToolbar(all [][]tool) *view.Node {
	var groups []*view.Node
	count := 0
	for _, tools := range all {
		group := []view.Part{view.Class("group")}
		for _, t := range tools {
			group = append(group, a.toolButton(t, count == a.tool))
			count++
		}
		groups = append(groups, view.El("div", group...))
	}
	return view.El("div", view.Attr("role", "toolbar"), view.Attr("aria-label", "Formatting"), keepFocus, view.Group(groups...),
		view.On("keydown", func(ev *view.Event) error {
			if to, ok := stepBy(ev.Key.Key, a.tool, count); ok {
				ev.Handled, a.tool = true, to
				a.host.Redraw()
				a.host.Focus(`[role=toolbar] [tabindex="0"]`)
			} else if ev.Key.Key == "Escape" {
				a.host.FocusEditor()
			}
			return nil
		}))
}

// stepBy returns where a key leads in a row of controls.
func stepBy(key string, from, count int) (int, bool) {
	to, ok := map[string]int{"ArrowRight": from + 1, "ArrowLeft": from - 1, "Home": 0, "End": -1}[key]
	return (to + count) % count, ok
}

func tabStop(stops bool) view.Part {
	index := -1
	if stops {
		index = 0
	}
	return view.Attr("tabindex", strconv.Itoa(index))
}

func (a *App) toolButton(t tool, stops bool) *view.Node {
	parts := []view.Part{
		view.Attr("type", "button"), view.Attr("data-tool", t.id), view.Attr("aria-label", t.label), aria("disabled", !t.enabled), tabStop(stops), icon(t.id),
		view.El("span", view.Class("tip"), aria("hidden", true), view.Text(t.label), label("kbd", "keys", a.spell(t.hotkey))),
		a.onClick(func() error {
			if !t.enabled {
				return nil
			}
			a.host.FocusEditor()
			return t.run()
		}),
	}
	if t.active != nil {
		parts = append(parts, aria("pressed", t.active()))
	}
	return view.El("button", parts...)
}

var (
	macKeys   = strings.NewReplacer("Mod+", "⌘", "Shift+", "⇧", "Alt+", "⌥")
	otherKeys = strings.NewReplacer("Mod", "Ctrl")
)

// spell writes a hotkey as the platform does.
func (a *App) spell(hotkey string) string {
	if a.host.Mac {
		return macKeys.Replace(hotkey)
	}
	return otherKeys.Replace(hotkey)
}
