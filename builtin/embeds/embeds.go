// Package embeds turns a pasted or dropped URL into an image or a video. Both are void blocks.
// It decides by the URL alone: nothing is fetched.
package embeds

import (
	"slices"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/view"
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
	return ext.Extension{
		Name: Name,
		Keys: keys,
		// An image dragged from a page is both a file and a URL. The file, if it is taken, lasts longer.
		After:  []string{"uploads"},
		Before: []string{"richtext/links", "paste"},

		Plugin: func(ed *editor.Editor) { inForce.Set(ed, &opts) },
		Teardown: func(ed *editor.Editor) error {
			inForce.Set(ed, nil)
			return nil
		},

		IsVoid: func(_ *editor.Editor, element *model.Node, next func(*model.Node) bool) bool {
			return isEmbed(element) || next(element)
		},
		NormalizeNode:   liftFromText,
		InsertData:      opts.insertData,
		SetFragmentData: copyURL,
		RenderElement:   opts.render,

		KeyDown:          arrowOut,
		InsertBreak:      breakOut,
		InsertSoftBreak:  breakOut,
		InsertText:       stepOutFirst[string],
		InsertFragment:   stepOutFirst[[]*model.Node],
		CompositionStart: stepOutFirst[view.CompositionEvent],
	}
}

func isEmbed(n *model.Node) bool { return n.Type() == ImageType || n.Type() == VideoType }
