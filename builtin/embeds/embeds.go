// Package embeds turns a pasted or dropped URL into an image or a video. Both are void blocks.
// It decides by the URL alone: nothing is fetched.
package embeds

import (
	"slices"

	"github.com/shale-editor/shale/builtin/internal/voidblock"
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/model"
)

// Name is the extension's name.
const Name = "embeds"

// The types of the elements.
const (
	// ImageType has a "url", and may have "alt", "width" and "height".
	ImageType = "image"
	// VideoType has a "url", which is that of the player.
	VideoType = "video"
)

// Options configure [New]. Their functions are dependency keys: make each once.
type Options struct {
	// Providers are asked in order whether a URL is a video. An empty list that is not nil allows none.
	// Default: [YouTube] and [Vimeo].
	Providers []Provider
	// IsImage says whether an http or https URL is that of an image. Default: [HasImageExtension].
	IsImage func(url string) bool
}

// inForce holds the options of the extension in the list, for the commands.
var inForce = ext.NewState[*Options]()

// New returns the extension. A URL stays text in code, and is left to other extensions over an expanded
// selection, where it may become a link.
func New(opts Options) ext.Extension {
	if opts.Providers = slices.Clone(opts.Providers); opts.Providers == nil {
		opts.Providers = []Provider{YouTube(), Vimeo()}
	}
	if opts.IsImage == nil {
		opts.IsImage = HasImageExtension
	}
	keys := ext.Keys{opts.IsImage}
	for _, p := range opts.Providers {
		keys = append(keys, p.Name, p.Origin, p.Player)
	}
	x := blocks.Hooks()
	x.Name, x.Keys = Name, keys
	// An image dragged from a page is both a file and a URL. The file, if it is taken, lasts longer.
	x.After, x.Before = []string{"uploads"}, []string{"richtext/links", "paste"}
	x.Plugin = func(ed *editor.Editor) { inForce.Set(ed, &opts) }
	x.Teardown = func(ed *editor.Editor) error {
		inForce.Set(ed, nil)
		return nil
	}
	x.InsertData, x.SetFragmentData, x.RenderElement = opts.insertData, copyURL, opts.render
	return x
}

var blocks = voidblock.Kind(isEmbed)

func isEmbed(n *model.Node) bool { return n.Type() == ImageType || n.Type() == VideoType }
