//go:build !js

package inbrowser

import (
	"testing"

	"github.com/shale-editor/shale/internal/testsupport/browsertest"
)

const plain = `<image url="/plain.png" width=300 height=150/><p>text</p>`

func (a *app) pull(side string, by float64) {
	from := a.Center(".shale-image-handle[data-side=" + side + "]")
	a.Sweep(from, browsertest.Point{X: from.X + by, Y: from.Y + 30})
}

func TestDraggingAHandleIsOneUndoStep(t *testing.T) {
	a := open(t, setup{doc: plain})
	a.Click("img")
	a.pull("right", 200)
	a.waitForWidth(500)
	a.shoot("selected")
	a.pull("left", 100)
	a.want(`<image url="/plain.png" width=400 height=200/><p>text</p>`)
	a.Press("Mod+z")
	a.waitForWidth(500)
	a.Press("Mod+z")
	a.want(plain)
}

func TestResizingFromTheKeyboard(t *testing.T) {
	a := open(t, setup{doc: plain})
	a.Click("p")
	a.Press("Home", "ArrowLeft")
	a.Type("++")
	a.waitForWidth(320)
	a.Press("Tab")
	a.Wait("document.activeElement.role === 'slider'")
	a.Press("Shift+ArrowRight", "ArrowLeft")
	a.Wait("document.activeElement.ariaValueNow === '360'")
	a.shoot("slider")
	a.want(`<image url="/plain.png" width=360 height=180/><p>text</p>`)
	a.Press("Escape", "Mod+z")
	a.want(plain)
}

func TestAnImageWithNoSizeResizesFromItsOwn(t *testing.T) {
	a := open(t, setup{doc: `<image url="/plain.png"/>`})
	a.waitForWidth(300)
	a.Click("img")
	a.pull("right", -100)
	a.want(`<image url="/plain.png" width=200 height=100/>`)
}

func TestASqueezedImageResizesFromTheWidthShown(t *testing.T) {
	a := open(t, setup{doc: `<image url="/plain.png" width=1200 height=600/>`})
	a.Run("document.getElementById('editor').style.width = '500px'")
	a.waitForWidth(500)
	a.Click("img")
	a.pull("right", -100)
	a.want(`<image url="/plain.png" width=400 height=200/>`)
}
