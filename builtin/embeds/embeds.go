// Package embeds turns a pasted or dropped URL into an image or a video. Both are void blocks.
// It decides by the URL alone: nothing is fetched.
package embeds

import (
	"slices"

	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/schema"
)

// Name is the extension's name.
const Name = "embeds"

// The types of the elements.
const (
	// ImageType has a "url", and may have "alt", "width" and "height".
	ImageType = schema.ImageType
	// VideoType has a "url", which is that of the player.
	VideoType = schema.VideoType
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
var inForce = ext.NewCollection[Options]()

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

		Elements: []schema.Element{schema.Image(), schema.Video(opts.storedPlayer)},
		Commands: []ext.Command{{
			Name: "embed", Label: "Image or video", Group: "insert", Prompt: "Address of an image or a video", WantsURL: true, RunWith: insertAsked,
		}},
		Provides: []ext.Contribution{inForce.Of(opts)},

		InsertData:      opts.insertData,
		SetFragmentData: copyURL,
	}
}
