//go:build !js

package inbrowser

import (
	"bytes"
	"encoding/base64"
	"encoding/binary"
	"hash/crc32"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/builtin/uploads/internal/imagesize"
	"github.com/shale-editor/shale/internal/testsupport/browsertest"
)

// quarterTurn is the EXIF of a camera held upright.
const quarterTurn = "MM\x00\x2a\x00\x00\x00\x08\x00\x01\x01\x12\x00\x03\x00\x00\x00\x01\x00\x06\x00\x00\x00\x00\x00\x00"

func riffChunk(kind, data string) string {
	return string(binary.LittleEndian.AppendUint32([]byte(kind), uint32(len(data)))) + data
}

func TestAnImageWithEXIFHasTheSizeThatTheBrowserShows(t *testing.T) {
	const afterIHDR, iendSize = 33, 12
	plain, chunk := pngOf(t, 200, 120), []byte("eXIf"+quarterTurn)
	chunk = slices.Concat(binary.BigEndian.AppendUint32(nil, uint32(len(quarterTurn))), chunk, binary.BigEndian.AppendUint32(nil, crc32.ChecksumIEEE(chunk)))
	webp := riffChunk("VP8X", "\x18\x00\x00\x00\xc7\x00\x00\x77\x00\x00") + riffChunk("VP8L", "\x2f\xc7\xc0\x1d\x10\x88\x88\x08") + riffChunk("EXIF", quarterTurn)

	a := open(t, setup{doc: `<p/>`})
	for name, content := range map[string][]byte{
		"PNG":                    slices.Insert(slices.Clone(plain), afterIHDR, chunk...),
		"PNG with its eXIf last": slices.Insert(slices.Clone(plain), len(plain)-iendSize, chunk...),
		"WebP":                   []byte(riffChunk("RIFF", "WEBP"+webp)),
	} {
		a.Run(`window.probe = new Image(); probe.src = URL.createObjectURL(new Blob([Uint8Array.from(atob(%s), c => c.charCodeAt(0))]))`,
			base64.StdEncoding.EncodeToString(content))
		a.Wait("probe.complete")
		width, height, err := imagesize.Read(bytes.NewReader(content))
		require.NoError(t, err)
		assert.Equal(t, browsertest.Eval[[]int](a.Page, "[probe.naturalWidth, probe.naturalHeight]"), []int{width, height}, name)
	}
}
