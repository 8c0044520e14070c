package manual_test

import (
	"fmt"
	"regexp"

	"github.com/shale-editor/shale/builtin/richtext"
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/pipeline"
)

// Signature signs a letter.
func Signature(name string) ext.Extension {
	return ext.Extension{
		Name: "signature",
		Keys: ext.Keys{name},
		Commands: []ext.Command{{
			Name: "sign", Label: "Sign", Group: "insert", Hotkeys: []string{"Mod+Shift+s"},
			Enabled: func(ed *editor.Editor) bool { _, selected := ed.Selection(); return selected && !ed.InCode(nil) },
			Run:     func(ed *editor.Editor) error { return ed.InsertText("Yours, " + name) },
		}},
	}
}

func Example_commands() {
	p := must(pipeline.New(pipeline.Options{}, Signature("Ada")))
	check(p.Type("Thanks. "))
	for _, command := range p.Commands() {
		fmt.Println(command.Label, command.Hotkeys, command.Enabled)
	}
	check(p.Run("sign"))
	fmt.Println(p.Value().Text())
	// Output:
	// Sign [Mod+Shift+s] true
	// Thanks. Yours, Ada
}

func Example_rebind() {
	keys := ext.Extension{Name: "keys", Rebind: map[string][]string{"italic": {"Mod+b"}, "underline": nil}}
	p := must(pipeline.New(pipeline.Options{}, richtext.Marks(), keys))
	check(p.Press("Mod+b", "Mod+u", "a"))
	fmt.Println(must(p.HTML()))
	// Output: <p><em>a</em></p>
}

var power = regexp.MustCompile(`(\^)(\d+) $`)

// Typography makes an arrow of "->", and raises the digits in "10^6 ".
func Typography() ext.Extension {
	return ext.Extension{Name: "typography", Rules: []ext.Rule{
		{Pattern: ext.Literal("->"), Replace: "→"},
		{Pattern: power, Ends: " ", Run: func(ed *editor.Editor, match ext.Match) error {
			digits := editor.SetOptions{At: match.Groups[1].Range, Match: editor.MatchText, Split: true}
			if err := ed.SetNodes(model.Prop("raised", true), digits); err != nil {
				return err
			}
			return ed.Delete(editor.DeleteOptions{At: match.Groups[0].Range})
		}},
	}}
}

func Example_rules() {
	p := must(pipeline.New(pipeline.Options{}, Typography()))
	check(p.Type("-> 10^6 "))
	fmt.Println(p.Value())
	// Output: [{"type":"paragraph","children":[{"text":"→ 10"},{"text":"6","raised":true},{"text":" "}]}]
}
