package paste

import (
	"slices"

	"github.com/shale-editor/shale/codec"
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
)

type ruleSet struct {
	owner string
	rules []codec.Rule
}

// ruleSets are in the order of their extensions.
var ruleSets = ext.NewState[[]ruleSet]()

// WithRules returns the extension with import and export rules, which hold while it is in a pipeline,
// wherever it stands. List the values that the rules close over in its Keys.
func WithRules(x ext.Extension, rules ...codec.Rule) ext.Extension {
	owner, plugin, teardown := x.Name, x.Plugin, x.Teardown
	x.Plugin = func(ed *editor.Editor) {
		ruleSets.Set(ed, without(ed, owner))
		if plugin != nil {
			plugin(ed) // it adds rules too, if x has been through WithRules before
		}
		// Plugins run from the last extension to the first.
		ruleSets.Set(ed, append([]ruleSet{{owner, rules}}, ruleSets.Get(ed)...))
	}
	x.Teardown = func(ed *editor.Editor) error {
		if ruleSets.Set(ed, without(ed, owner)); teardown != nil {
			return teardown(ed)
		}
		return nil
	}
	return x
}

func without(ed *editor.Editor, owner string) []ruleSet {
	return slices.DeleteFunc(slices.Clone(ruleSets.Get(ed)), func(set ruleSet) bool { return set.owner == owner })
}

// Rules returns the rules of an editor's extensions, in their order, for [codec.Options].
func Rules(ed *editor.Editor) []codec.Rule {
	var rules []codec.Rule
	for _, set := range ruleSets.Get(ed) {
		rules = append(rules, set.rules...)
	}
	return rules
}
