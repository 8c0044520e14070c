package schema_test

import (
	"testing"
	"unicode"

	"github.com/stretchr/testify/assert"

	"github.com/shale-editor/shale/schema"
)

func TestVisibleNameReplacesEveryControl(t *testing.T) {
	for r := range rune(unicode.MaxRune) {
		// The other format characters are drawn, or lay out hieroglyphs.
		isHiddenFormat := unicode.Is(unicode.Cf, r) && !unicode.Is(unicode.Prepended_Concatenation_Mark, r) && (r < 0x13430 || r > 0x1343f)
		if isHiddenFormat || unicode.In(r, unicode.Cc, unicode.Zl, unicode.Zp) {
			assert.Equal(t, "a_b", schema.VisibleName("a"+string(r)+"b"), "%U", r)
		}
	}
}

func TestVisibleNameKeepsWhatScriptsAndEmojiNeed(t *testing.T) {
	const scotland = "🏴\U000e0067\U000e0062\U000e0073\U000e0063\U000e0074\U000e007f"
	for _, name := range []string{"", "a/b <c>.txt", "שלום.txt", "نامه\u200cها.pdf", "👩\u200d💻.png", "🏳\ufe0f\u200d🌈", scotland + ".png"} {
		assert.Equal(t, name, schema.VisibleName(name))
	}
	assert.Equal(t, "a__", schema.VisibleName("a\u200d\u200d"))
	assert.Equal(t, scotland+"_", schema.VisibleName(scotland+"\U000e0067"))
}
