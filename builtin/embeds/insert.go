package embeds

import (
	"errors"
	"fmt"
	"strings"

	"github.com/shale-editor/shale/builtin/history"
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/view"
)

var (
	// ErrURL is a URL that cannot be embedded.
	ErrURL = errors.New("embeds: cannot embed the URL")
	// ErrOff is a command on an editor that does not have the extension.
	ErrOff = errors.New("embeds: the extension is not in the pipeline's list")
)

// Image is what [InsertImage] inserts.
type Image struct {
	// URL may be relative, and need not look like an image's.
	URL string
	// Alt is the text that stands for the image. Default: none.
	Alt string
	// Width and Height are in CSS pixels. Default: the image's own.
	Width, Height int
}

// Insert puts the video or image that a URL stands for in place of the selection, or else at the document's
// end, and the caret in the text after it. It is one undo step.
func Insert(ed *editor.Editor, url string) error {
	opts := inForce.Values(ed)
	if opts == nil {
		return ErrOff
	}
	embed := opts[0].element(strings.TrimSpace(url))
	if embed == nil {
		return fmt.Errorf("%w %.200q: it is not the http or https address of an image, or of a video of a known provider", ErrURL, url)
	}
	return insert(ed, embed)
}

// insertAsked takes a user's word that what is no video is an image, whatever its address looks like.
func insertAsked(ed *editor.Editor, url string) error {
	for _, opts := range inForce.All(ed) {
		if opts.element(strings.TrimSpace(url)) != nil {
			return Insert(ed, url)
		}
	}
	return InsertImage(ed, Image{URL: url})
}

// InsertImage is [Insert] for a URL that is known to be an image's.
func InsertImage(ed *editor.Editor, image Image) error {
	url := strings.TrimSpace(image.URL)
	if inForce.Values(ed) == nil {
		return ErrOff
	}
	if err := checkImageURL(url); err != nil {
		return err
	}
	embed := newEmbed(ImageType, url)
	if image.Alt != "" {
		embed = embed.With(model.Prop("alt", image.Alt))
	}
	if image.Width > 0 {
		embed = embed.With(model.Prop("width", image.Width))
	}
	if image.Height > 0 {
		embed = embed.With(model.Prop("height", image.Height))
	}
	return insert(ed, embed)
}

func checkImageURL(url string) error {
	if url == "" || !view.AllowedURL(view.ImageURL, url) {
		return fmt.Errorf("%w %.200q: an image's must be http, https, relative, or the data of a bitmap", ErrURL, url)
	}
	return nil
}

// element returns the embed for a URL, or nil.
func (o *Options) element(url string) *model.Node {
	if _, player, ok := o.player(url); ok {
		return newEmbed(VideoType, player)
	}
	if _, ok := parseURL(url); ok && o.IsImage(url) {
		return newEmbed(ImageType, url)
	}
	return nil
}

func newEmbed(typ, url string) *model.Node {
	return model.Element(typ, model.Text("")).With(model.Prop("url", url))
}

func insert(ed *editor.Editor, embeds ...*model.Node) error {
	return history.WithoutMerging(ed, func() error { return ed.InsertBlocks(embeds...) })
}
