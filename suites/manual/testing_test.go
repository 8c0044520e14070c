package manual_test

import (
	"fmt"
	"testing"

	"github.com/shale-editor/shale/builtin/history"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/ext/exttest"
)

func TestRule(t *testing.T) {
	h := exttest.New(t, `<p>a|b</p>`, history.New(history.Options{}), Rule())
	h.Press("Mod+Enter").Want(`<p>a</p><divider/><p>|b</p>`)
	h.WantSeenBy(ext.KeyDown, "history", "rule").WantConsumedBy(ext.KeyDown, "rule")
	h.WantHTML(`<p>a</p><hr><p>b</p>`)
	h.Undo().Want(`<p>a|b</p>`)
}

func TestTodo(t *testing.T) {
	exttest.New(t, `a TO|`, Todo()).Type("DO!").WantDecorations(`a <text todo>TODO</text>!`)
}

func TestFetch(t *testing.T) {
	h := exttest.New(t, `a|`, Fetch(func() string { return "late" }))
	h.Press("F2").Type("b").Await(nil).Want(`alateb|`)
}

func TestFetchOutlivesARefusal(t *testing.T) {
	h := exttest.New(t, `a|`, Limit(3), Fetch(func() string { return "late" }))
	h.Press("F2").Await(nil).Want(`a|`) // Await stops the test if the posted action fails
}

func TestReplaceKeepsTheContract(t *testing.T) {
	with := func(to string) func() ext.Extension {
		return func() ext.Extension { return Replace("&", to) }
	}
	if err := exttest.Check(exttest.CheckOptions{Text: []string{"&"}}, with("and"), with("or")); err != nil {
		t.Fatal(err)
	}
}

func TestTheManualsExtensionsKeepTheContract(t *testing.T) {
	opts := exttest.CheckOptions{Text: []string{"TODO "}, Hotkeys: []string{"Mod+Enter"}, Runs: 10}
	for _, build := range []func() ext.Extension{Rule, Todo, Title, CountEdits} {
		if err := exttest.Check(opts, build); err != nil {
			t.Error(err)
		}
	}
}

func Example_staleClosure() {
	withoutKeys := func(to string) func() ext.Extension {
		x := Replace("&", to)
		x.Keys = nil
		return func() ext.Extension { return x }
	}
	fmt.Println(exttest.Check(exttest.CheckOptions{Text: []string{"&"}}, withoutKeys("and"), withoutKeys("or")))
	// Output:
	// replace &: a changed option does not take effect
	//     on an update to variant 1, no key changed; after type "&", the document differs
	//     removed and added anew: <p>or|</p>
	//     updated:                <p>and|</p>
	//                                ^
	//     hint: list the option in Keys, or in the HookKeys of each hook that reads it; Setup does not run again
	//     Replay: `<p>|</p>
	//     type "&"`
}
