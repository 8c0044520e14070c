package embeds

import (
	"slices"
	"strings"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
)

// InlineImageType is the type of an image that flows with text. It has the properties of an [ImageType].
const InlineImageType = schema.InlineImageType

// InlineImages returns "embeds/inline-images": images in a line of text, where a link can go around one.
// Its commands insert one, and move the selected image into a line or out of it.
func InlineImages() ext.Extension {
	return ext.Extension{
		Name:     "embeds/inline-images",
		Elements: []schema.Element{schema.InlineImage()},
		Commands: []ext.Command{{
			Name: InlineImageType, Label: "Image in the line", Group: "insert", Prompt: "Address of an image", WantsURL: true,
			RunWith: insertInline, Enabled: takesInline,
		}, {
			Name: "image-in-line", Label: "In line with text", Group: "image", Run: toggleInline,
			Active:  func(ed *editor.Editor) bool { return selectedImage(ed).Node.Type() == InlineImageType },
			Enabled: canToggleInline,
		}},
	}
}

// ImageTexts returns "embeds/image-texts". Its commands edit the selected image's alt text, which stands for it where
// it cannot be seen, and its title.
func ImageTexts() ext.Extension {
	command := func(prop, label, prompt string) ext.Command {
		return ext.Command{
			Name: "image-" + prop, Label: label, Group: "image", Prompt: prompt,
			Enabled: func(ed *editor.Editor) bool { return selectedImage(ed).Node != nil },
			Value:   func(ed *editor.Editor) string { return selectedImage(ed).Node.Prop(prop).Text() },
			RunWith: func(ed *editor.Editor, text string) error {
				value := model.Null()
				if text = strings.TrimSpace(text); text != "" {
					value = model.String(text)
				}
				image := selectedImage(ed)
				return ed.UpdateNodes(func(model.Entry) model.Props { return image.Node.Props().With(prop, value) }, editor.SetOptions{At: image.Path})
			},
		}
	}
	return ext.Extension{Name: "embeds/image-texts", Commands: []ext.Command{
		command("alt", "Alt text", "Describe the image"), command("title", "Image title", "Title"),
	}}
}

// selectedImage has no Node unless the caret is on an image of either kind.
func selectedImage(ed *editor.Editor) model.Entry {
	if void, ok := ed.Void(nil); ok && slices.Contains([]string{ImageType, InlineImageType}, void.Node.Type()) {
		return void
	}
	return model.Entry{}
}

func takesInline(ed *editor.Editor) bool {
	_, selected := ed.Selection()
	return selected && !ed.InCode(nil)
}

func insertInline(ed *editor.Editor, url string) error {
	url = strings.TrimSpace(url)
	if err := checkImageURL(url); err != nil {
		return err
	}
	if err := ed.InsertNode(newEmbed(InlineImageType, url)); err != nil {
		return err
	}
	if image := selectedImage(ed); image.Node != nil {
		return ed.Select(model.Point{Path: image.Path.Next()})
	}
	return nil
}

// canToggleInline is false for an upload, which is waiting for the block that it made, and in a link, which cannot hold a block.
func canToggleInline(ed *editor.Editor) bool {
	image := selectedImage(ed)
	return ed.Schema().Element(ImageType) != nil && checkImageURL(image.Node.Prop("url").Text()) == nil && !ed.IsInline(ed.Value().Get(image.Path.Parent()))
}

// toggleInline leaves the splitting of a line to the repairs.
func toggleInline(ed *editor.Editor) error {
	image := selectedImage(ed)
	retype := func(typ string) error {
		return ed.UpdateNodes(func(model.Entry) model.Props {
			props := image.Node.Props().With("type", model.String(typ))
			if typ == InlineImageType {
				return props.Without("align")
			}
			return props
		}, editor.SetOptions{At: image.Path})
	}
	if image.Node.Type() == InlineImageType {
		return retype(ImageType)
	}
	return ed.WithoutNormalizing(func() error {
		if err := retype(InlineImageType); err != nil {
			return err
		}
		line := ed.EmptyBlock()
		return ed.WrapNodes(line.WithProps(line.Props().With("align", image.Node.Prop("align"))), editor.WrapOptions{At: image.Path})
	})
}
