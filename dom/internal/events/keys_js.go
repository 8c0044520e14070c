package events

import (
	"strings"
	"syscall/js"

	"github.com/shale-editor/shale/view"
)

// imeKeyCode marks a key that an input method took. Safari's Enter that commits has it, but not isComposing.
const imeKeyCode = 229

// OnMac says that Mod is the Command key.
var OnMac = func() bool {
	platform := StringOf(js.Global().Get("navigator").Get("platform"))
	return strings.HasPrefix(platform, "Mac") || strings.HasPrefix(platform, "iP")
}()

// StringOf is "" for all but a string.
func StringOf(value js.Value) string {
	if value.Type() != js.TypeString {
		return ""
	}
	return value.String()
}

// ModifiersOf reads the keys that are held during an event.
func ModifiersOf(ev js.Value) view.Modifiers {
	return view.Modifiers{
		Ctrl: ev.Get("ctrlKey").Truthy(), Alt: ev.Get("altKey").Truthy(),
		Shift: ev.Get("shiftKey").Truthy(), Meta: ev.Get("metaKey").Truthy(),
	}
}

// KeyOf reads a keyboard event.
func KeyOf(ev js.Value) view.KeyEvent {
	key, code := StringOf(ev.Get("key")), StringOf(ev.Get("code"))
	if key == "Unidentified" && code == "Tab" { // WebKitGTK's Shift+Tab
		key = code
	}
	return view.KeyEvent{
		Key: key, Code: code, Modifiers: ModifiersOf(ev), Mac: OnMac,
		Composing: ev.Get("isComposing").Truthy() || ev.Get("keyCode").Equal(js.ValueOf(imeKeyCode)),
	}
}
