package html_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/codec"
	"github.com/shale-editor/shale/codec/html"
)

func TestSymbolFontsAreReadAsTheyAreDrawnOrWarnedOf(t *testing.T) {
	doc, warnings, err := html.Import("<p>x <span style='font-family:Symbol'>£ 5 <b>m</b></span>g, <font face=Symbol>\uF061</font></p>", codec.Options{})
	require.NoError(t, err)
	assert.Equal(t, "x ≤ 5 μg, α", doc.Text())
	assert.Empty(t, warnings)
	_, warnings, _ = html.Import("<p>Thanks <span style='font-family:Wingdings'>J</span></p>", codec.Options{})
	assert.Len(t, warnings, 1)
}
