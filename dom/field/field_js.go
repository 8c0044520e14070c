package field

import (
	"errors"
	"fmt"
	"syscall/js"

	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/ui"
)

// Options configure [Run].
type Options struct {
	// UI configures the toolbar, the menus and the prompts. Its Search, which belongs to one editor, is not used.
	// Default: see [ui.Options].
	UI ui.Options
	// For returns more extensions for one element, given its data- attributes by their names without that prefix.
	// One takes the place of another of its name. Default: none.
	For func(data func(name string) string) []ext.Extension
	// OnError hears of errors in editing. Default: they go to the browser's console.
	OnError func(err error)
}

// Run gives each <shale-editor> an editor with the extensions, for as long as it is on the page. It does not return.
// What is pasted is fitted to the extensions' declarations, so that a server with the same list accepts it.
func Run(opts Options, extensions ...ext.Extension) {
	opts.UI.Search = nil
	ready := js.Global().Get("shaleReady")
	if ready.Type() != js.TypeFunction {
		panic(`field: the page must load this program through the shale.js that "shale build" writes`)
	}
	ready.Invoke(js.FuncOf(func(_ js.Value, args []js.Value) (result any) {
		err := contained(func() error {
			s, err := open(args[0], opts, extensions)
			if err == nil {
				result = s.methods()
			}
			return err
		})
		if err != nil {
			return err.Error()
		}
		return result
	}))
	select {}
}

// contained keeps a panic from ending the program, and with it every editor of the page.
func contained(fn func() error) (err error) {
	defer func() {
		if recovered := recover(); recovered != nil {
			err = errors.New(fmt.Sprint("panic: ", recovered))
		}
	}()
	return fn()
}
