package app

import (
	"errors"
	"strings"
	"testing"

	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/ext/exttest"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/pipeline"
)

func TestComposes(t *testing.T) {
	exttest.New(t, `😀 |`, Extensions("")...).Type("#gö @a").Press("Enter").WantConsumedBy(ext.KeyDown, "mentions").
		Update(Extensions("😀")...).Undo().Want(`😀 #gö @a|`).
		WantHTML(`<p><mark class="shale-match" aria-current="true">😀</mark> <a href="/tags/g%C3%B6">#gö</a> @a</p>`)
}

func TestContract(t *testing.T) {
	with := func(base string) func() ext.Extension { return func() ext.Extension { return Hashtags(base) } }
	if err := exttest.Check(exttest.CheckOptions{With: Extensions("a")[:3], Text: []string{" #tag "}}, with("/a/"), with("/b/")); err != nil {
		t.Fatal(err)
	}
}

func TestOrderMattersOnlyAgainstHighlights(t *testing.T) {
	err := exttest.CheckOrder(exttest.OrderOptions{}, func(h *exttest.Harness) { h.Type("#go") }, Extensions("go")...)
	order, ok := errors.AsType[*exttest.OrderError](err)
	if !ok || len(order.Pairs) != 1 || order.Pairs[0].First != "highlights" || order.Pairs[0].Second != "hashtags" {
		t.Fatalf("got %v", err)
	}
}

func TestRendersOnTheServer(t *testing.T) {
	doc, err := model.Read(strings.NewReader(`[{"type":"paragraph","children":[{"text":"<#go>"}]}]`), model.Limits{})
	if err != nil {
		t.Fatal(err)
	}
	p, err := pipeline.New(pipeline.Options{Value: doc}, Extensions("")...)
	if err != nil {
		t.Fatal(err)
	}
	if html, err := p.HTML(); err != nil || html != `<p>&lt;<a href="/tags/go">#go</a>&gt;</p>` {
		t.Fatal(html, err)
	}
}
