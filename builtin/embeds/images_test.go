package embeds_test

import (
	"testing"

	"github.com/shale-editor/shale/ext"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/builtin/embeds"
	"github.com/shale-editor/shale/builtin/history"
	"github.com/shale-editor/shale/builtin/richtext"
	"github.com/shale-editor/shale/ext/exttest"
)

func withImages(t *testing.T, markup string) *exttest.Harness {
	return exttest.New(t, markup, history.New(history.Options{}), embeds.New(embeds.Options{}), embeds.InlineImages(), embeds.ImageTexts(),
		richtext.Links(), richtext.LinkTitles())
}

func TestImageCommands(t *testing.T) {
	for _, c := range []struct{ command, value, before, after string }{
		{"inline-image", " /a.png", `<p>a|b</p>`, `<p>a<inline-image url="/a.png"/>|b</p>`},
		{"image-in-line", "", `<image url="/a" alt="A" align="right">|</>`, `<p align="right"><inline-image url="/a" alt="A">|</></p>`},
		{"image-in-line", "", `<p>a<inline-image url="/a">|</>b</p>`, `<p>a</p><image url="/a">|</><p>b</p>`},
		{"image-alt", "A cat", `<image url="/a">|</>`, `<image url="/a" alt="A cat">|</>`},
		{"image-alt", " ", `<p><inline-image url="/a" alt="A">|</></p>`, `<p><inline-image url="/a">|</></p>`},
		{"image-title", "T", `<image url="/a">|</>`, `<image url="/a" title="T">|</>`},
		{"link", "/x", `<p>a<inline-image url="/a">|</>b</p>`, `<p>a<link url="/x"><inline-image url="/a">|</></>b</p>`},
		{"unlink", "", `<p><link url="/x"><inline-image url="/a">|</></></p>`, `<p><inline-image url="/a">|</></p>`},
		{"link-title", "T", `<p><link url="/x">a|b</></p>`, `<p><link url="/x" title="T">a|b</></p>`},
	} {
		t.Run(c.command+" "+c.before, func(t *testing.T) {
			h := withImages(t, c.before)
			require.NoError(t, h.Pipeline.RunWith(c.command, c.value))
			h.Want(c.after).Undo().Want(c.before)
		})
	}
}

func TestACopyHasTheAltTextOfAnInlineImage(t *testing.T) {
	assert.Equal(t, "a cat b", withImages(t, `<p>[a <inline-image url="/a" alt="cat"/> b]</p>`).Copy().Get("text/plain"))
}

func TestAPromptStartsWithWhatIsThere(t *testing.T) {
	h := withImages(t, `<p><link url="/x" title="T"><inline-image url="/a" alt="A">|</></></p>`)
	for name, want := range map[string]string{"image-alt": "A", "image-title": "", "link": "/x", "link-title": "T"} {
		command, _ := h.Pipeline.Command(name)
		assert.Equal(t, want, command.Value, name)
	}
	assert.ErrorIs(t, h.Pipeline.Run("image-in-line"), ext.ErrDisabled)
	assert.ErrorIs(t, h.Pipeline.RunWith("inline-image", "javascript:1"), embeds.ErrURL)
}
