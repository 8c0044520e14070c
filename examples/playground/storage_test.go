//go:build !js

package main

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/shale-editor/shale/examples/playground/internal/app"
	"github.com/shale-editor/shale/internal/testsupport/browsertest"
)

// logWrites keeps what the page gives localStorage, and refuses it while window.full is set.
const logWrites = `window.writes = [];
const setItem = Storage.prototype.setItem;
Storage.prototype.setItem = function (key, value) {
	if (window.full) throw new DOMException("the quota is used up", "QuotaExceededError");
	writes.push(value);
	setItem.call(this, key, value);
};`

// hide has the page store at once whatever it would store later.
func (v visit) hide() { v.Run(`document.dispatchEvent(new Event("visibilitychange"))`) }

func TestContentIsStoredAndASelectionIsNot(t *testing.T) {
	v := open(t, setup{Options: browsertest.Options{Script: logWrites}})
	v.Click("#editor h1")
	v.Press("Right", "Mod+a")
	v.hide()
	v.wantEval("0", `writes.length`)

	v.Press("Backspace")
	v.Type("a")
	v.expect(storedDoc(`a`), v.stored)
	v.wantText(".status", "Saved")
	v.Type("b")
	v.reload() // sooner than the delay
	v.want(`ab`)

	v.clickButton("Sample")
	v.see("#editor h1")
	v.Click(tool("undo"))
	v.want(`ab`)
}

func TestAStoredValueThatCannotBeReadIsKept(t *testing.T) {
	for _, damaged := range []string{`[{"type":"paragraph","chil`, `{"version":2}`, `[7]`} {
		t.Run(damaged, func(t *testing.T) {
			v := open(t, setup{stored: damaged})
			assert.Contains(t, v.text(".notice"), "cannot be read")
			v.Click("#editor h1")
			v.Press("Mod+a", "Backspace", "a", "Mod+s")
			v.hide()
			v.wantText(".status", "Not saved")
			assert.Equal(t, damaged, v.stored())

			v.clickButton("Back it up and save")
			v.expect(storedDoc(`a`), v.stored)
			v.gone(".notice")
			assert.Contains(t, browsertest.Eval[[]string](v.Page, `Object.values(localStorage)`), damaged)
		})
	}
}

func TestWhatAnotherTabStoredIsNotOverwritten(t *testing.T) {
	v := edit(t, `a`)
	v.Run(`localStorage.setItem(%s, %s)`, app.StorageKey, storedDoc(`theirs`))
	v.Type("b")
	v.wantText(".status", "Not saved")
	assert.Equal(t, storedDoc(`theirs`), v.stored())
	v.clickButton("Load that one")
	v.want(`theirs`)
	v.wantText(".status", "Saved")
}

func TestAFullStorageIsReportedAndTriedAgain(t *testing.T) {
	v := open(t, setup{stored: storedDoc(`a`), Options: browsertest.Options{Script: logWrites + `window.full = true`}})
	v.Click("#editor")
	v.Type("b")
	v.wantText(".status", "Not saved")
	assert.Contains(t, v.text(".notice"), "the quota is used up")
	v.Run(`window.full = false`)
	v.clickButton("Save")
	v.expect(storedDoc(`ab`), v.stored)
	v.gone(".notice")
}

func TestAForbiddenStorageLeavesAWorkingEditor(t *testing.T) {
	v := open(t, setup{Options: browsertest.Options{
		Script: `Object.defineProperty(window, "localStorage", {get() { throw new DOMException("access is denied", "SecurityError") }})`,
	}})
	assert.Contains(t, v.text(".notice"), "access is denied")
	v.Click("#editor h1")
	v.Press("Mod+a", "Backspace", "a")
	v.want(`a`)
}
