package exttest_test

import (
	"errors"
	"fmt"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/ext/exttest"
)

func ExampleDoc() {
	doc := exttest.Doc(`<p>a <b>b</b></p><image url="a.png"/>`)
	fmt.Println(doc.Child(1))
	fmt.Println(exttest.Markup(doc.Child(0)))
	// Output:
	// {"type":"image","url":"a.png","children":[{"text":""}]}
	// <p>a <b>b</b></p>
}

func ExampleCheck() {
	lines := 0 // a mistake: it belongs in an ext.State
	numbered := func() ext.Extension {
		return ext.Extension{Name: "numbered", InsertBreak: func(ed *editor.Editor, next func() error) error {
			lines++
			return errors.Join(next(), ed.InsertText(fmt.Sprint(lines, ". ")))
		}}
	}
	if failed, ok := errors.AsType[*exttest.ContractError](exttest.Check(exttest.CheckOptions{Runs: 5}, numbered)); ok {
		for _, breach := range failed.Breaches {
			fmt.Println(breach.Culprit+":", breach.Fault)
		}
	}
	// Output: numbered: state is shared between editors
}

func ExampleCheckOrder() {
	appending := func(suffix string) ext.Extension {
		return ext.Extension{Name: suffix, InsertText: func(_ *editor.Editor, text string, next func(string) error) error {
			return next(text + suffix)
		}}
	}
	fmt.Println(exttest.CheckOrder(exttest.OrderOptions{}, func(h *exttest.Harness) { h.Type("a") }, appending("!"), appending("?")))
	// Output:
	// the order of "!" and "?" matters
	//     when they are swapped in [!, ?], the document differs
	//     ! first: <p>a!?|</p>
	//     ? first: <p>a?!|</p>
	//                  ^
}
