//go:build !js

package main

import (
	"os"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/internal/testsupport/browsertest"
)

func axeSource(t *testing.T) string {
	t.Helper()
	path := os.Getenv("SHALE_AXE")
	if path == "" && os.Getenv("CI") != "true" {
		t.Skip("set SHALE_AXE to the axe.min.js of the npm package axe-core, as .ci/run does")
	}
	source, err := os.ReadFile(path)
	require.NoError(t, err, "SHALE_AXE must name the axe.min.js of the npm package axe-core")
	return string(source)
}

// violations runs all of axe's default rules on a part of the page.
func (v visit) violations(selector string) []string {
	return browsertest.Eval[[]string](v.Page, `axe.run(%s === "html" ? document : %[1]s, {resultTypes: ["violations"], preload: false}).then(found =>
		found.violations.flatMap(rule => rule.nodes.map(node => rule.id + " at " + node.target + ": " + node.failureSummary)))`, selector)
}

func (v visit) setScheme(scheme string) {
	v.Call("Emulation.setEmulatedMedia", map[string]any{"features": []map[string]string{
		{"name": "prefers-color-scheme", "value": scheme}, {"name": "prefers-reduced-motion", "value": "reduce"},
	}}, nil)
}

func command(name string) string { return `[data-command="` + name + `"]` }

// scenes open each of the controls in turn, on the sample document. Each starts where the one before it ended.
var scenes = []struct {
	name string
	open func(v visit)
}{
	{"search and selection", func(v visit) {
		v.Click(tool("search"))
		v.Type("ada")
		v.Click("#editor h2")
		v.Press("End", "Shift+Home")
		v.see(".shale-floating")
	}},
	{"prompt", func(v visit) {
		v.Press("Mod+k")
		v.wantFocus(".prompt input")
		v.Type("a b\n")
		v.see(".refusal")
	}},
	{"link and menu", func(v visit) {
		v.Press("Escape")
		v.Click("#editor a")
		v.Click(".shale-toolbar " + command("more"))
		v.see(".link-card")
		v.wantFocus("[role=menu] *")
	}},
	{"table", func(v visit) {
		v.Press("Escape")
		v.Sweep(v.Center("#editor tbody td"), v.Center("#editor tbody tr:last-child td:last-child"))
		v.Click(".shale-floating " + command("more"))
		v.see("[role=menu] " + command("table-header-row"))
	}},
	{"slash menu", func(v visit) {
		v.Press("Escape", "Mod+End")
		v.Type("/")
		v.see("[role=listbox]")
	}},
}

func TestTabNeverDropsTheFocusBesideAFloatingControl(t *testing.T) {
	v := edit(t, `<p>one</p><p><link url="/a">link</link></p><table><table-row><table-cell>cell</table-cell></table-row></table>`)
	for _, selector := range []string{"#editor p", "#editor a", "#editor tbody td"} {
		if v.Click(selector); selector == "#editor p" {
			v.Press("End", "Shift+Home")
		}
		v.see(".shale-floating, .link-card")
		v.Press("Escape")
		for range 3 {
			v.Press("Tab")
			v.Frame()
			assert.NotEqual(t, "body", browsertest.Eval[string](v.Page, "document.activeElement.localName"), selector)
		}
	}
}

func TestEnterAndTabPickFromAListInMidWord(t *testing.T) {
	v := edit(t, `<p>one</p>`)
	for i, key := range []string{"Enter", "Tab"} {
		v.Type(" @")
		v.Compose("a", "al")
		v.see("[role=listbox]")
		v.Press(key)
		v.Wait(`document.querySelectorAll("#editor [data-mention]").length == %s`, i+1)
	}
}

func TestAxeFindsNothing(t *testing.T) {
	source := axeSource(t)
	v := open(t, setup{})
	v.Call("Runtime.evaluate", map[string]any{"expression": source}, nil)
	for _, width := range []int{1320, 390} {
		v.Resize(width, 860)
		for i, scene := range scenes {
			scene.open(v)
			part := "main" // the rest of the page is the same in every scene
			if i == 0 {
				part = "html"
			}
			for _, scheme := range []string{"light", "dark"} {
				v.setScheme(scheme)
				assert.Empty(t, v.violations(part), "%s, %s, %d px", scene.name, scheme, width)
			}
		}
		v.Press("Backspace", "Mod+f", "Escape")
		v.gone(".shale-search")
	}
	v.Run(`document.querySelector("main").append(document.createElement("button"))`)
	assert.NotEmpty(t, v.violations("main"), "axe is looking")
}
