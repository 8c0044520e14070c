package markdown

import (
	"cmp"

	"github.com/shale-editor/shale/codec/internal/convert"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
)

// warnOfShared warns of what no syntax carries: an element's alignment, and the properties that it shares.
func (w *writer) warnOfShared(n *model.Node) {
	if n.Props().Len() < 2 && n.Type() != "" {
		return
	}
	own := 0
	if el := w.Known.Element(n.Type()); el != nil {
		own = len(el.Props)
	} else {
		n = n.WithProps(n.Props().Without("type")) // it has what every block has
	}
	for i, p := range w.Known.Props(n.Type()) {
		if i >= own || convert.IsAlignment(&p) {
			w.warnOfLoss(n, &p)
		}
	}
}

// warnOfUnspelt warns of an element's own properties that its declared syntax has no place for.
func (w *writer) warnOfUnspelt(n *model.Node, sign *convert.Sign) {
	for _, p := range sign.Element.Props {
		if p.Name != sign.Prop && !convert.IsAlignment(&p) {
			w.warnOfLoss(n, &p)
		}
	}
}

func (w *writer) warnOfLoss(n *model.Node, p *schema.Prop) {
	switch value := w.Known.Filled(n).Prop(p.Name); {
	case value.Equal(p.Default), p.Name == schema.MarkdownNote:
	case !convert.IsAlignment(p):
		w.Warn("Markdown has no property %q, so it was left out", p.Name)
	case value.Text() != cmp.Or(w.innermostKept().align, "left"):
		w.Warn("Markdown has no alignment, so it was left out")
	}
}

func (w *writer) warnOfSubstitute(n, substitute *model.Node) {
	for substitute.ChildCount() == 1 && convert.HoldsBlocks(substitute) {
		substitute = substitute.Child(0)
	}
	becomes := "text"
	if link := substitute.Child(1); w.IsVoid(n) && w.TagOf(link.Type()) == "a" && link.Text() == substitute.Text() {
		becomes = "a link"
	}
	w.Warn("Markdown has no %s, so it became %s", n.Type(), becomes)
}
