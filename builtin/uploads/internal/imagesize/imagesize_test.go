package imagesize_test

import (
	"bytes"
	"encoding/binary"
	"errors"
	"image"
	"image/gif"
	"image/jpeg"
	"image/png"
	"io"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/image/webp"

	"github.com/shale-editor/shale/builtin/uploads/internal/imagesize"
)

func riff(kind, chunk string) []byte {
	body := append(binary.LittleEndian.AppendUint32([]byte("WEBP"+kind), uint32(len(chunk))), chunk...)
	return append(binary.LittleEndian.AppendUint32([]byte("RIFF"), uint32(len(body))), body...)
}

// samples are all 300 by 20.
func samples(t *testing.T) map[string][]byte {
	picture := image.NewGray(image.Rect(0, 0, 300, 20))
	var asPNG, asGIF, asJPEG bytes.Buffer
	require.NoError(t, errors.Join(png.Encode(&asPNG, picture), gif.Encode(&asGIF, picture, nil), jpeg.Encode(&asJPEG, picture, nil)))
	return map[string][]byte{
		"png": asPNG.Bytes(), "gif": asGIF.Bytes(), "jpeg": asJPEG.Bytes(),
		"lossy webp":    riff("VP8 ", "\x10\x00\x00\x9d\x01\x2a\x2c\x01\x14\x00"),
		"lossless webp": riff("VP8L", "\x2f\x2b\xc1\x04\x00\x00"),
		"extended webp": riff("VP8X", "\x10\x00\x00\x00\x2b\x01\x00\x13\x00\x00"),
	}
}

func TestEachFormat(t *testing.T) {
	for name, content := range samples(t) {
		width, height, err := imagesize.Read(iotest.OneByteReader(bytes.NewReader(content)))
		require.NoError(t, err, name)
		assert.Equal(t, [2]int{300, 20}, [2]int{width, height}, name)
		if strings.HasSuffix(name, "webp") {
			config, err := webp.DecodeConfig(bytes.NewReader(content))
			require.NoError(t, err, name)
			assert.Equal(t, [2]int{config.Width, config.Height}, [2]int{width, height}, name)
		}
	}
}

func exif(order binary.AppendByteOrder, mark string, orientation uint16) []byte {
	tiff := order.AppendUint16(order.AppendUint32(order.AppendUint16([]byte(mark), 42), 8), 2)
	for _, entry := range [][2]uint16{{0x0100, 7}, {0x0112, orientation}} {
		tiff = order.AppendUint32(order.AppendUint16(order.AppendUint16(tiff, entry[0]), 3), 1)
		tiff = append(order.AppendUint16(tiff, entry[1]), 0, 0)
	}
	return tiff
}

// withChunk puts a chunk, with a checksum that nothing here reads, at an offset of a PNG.
func withChunk(content []byte, at int, kind string, data []byte) []byte {
	return slices.Concat(content[:at], binary.BigEndian.AppendUint32(nil, uint32(len(data))), []byte(kind), data, make([]byte, 4), content[at:])
}

const afterIHDR = 33

func TestPNGOrientation(t *testing.T) {
	plain, turned := samples(t)["png"], exif(binary.BigEndian, "MM", 6)
	widthOf := func(content []byte) int {
		width, _, err := imagesize.Read(iotest.HalfReader(bytes.NewReader(content)))
		require.NoError(t, err)
		return width
	}
	for mark, order := range map[string]binary.AppendByteOrder{"II": binary.LittleEndian, "MM": binary.BigEndian} {
		for orientation, want := range []int{300, 300, 300, 300, 300, 20, 20, 20, 20, 300} {
			assert.Equal(t, want, widthOf(withChunk(plain, afterIHDR, "eXIf", exif(order, mark, uint16(orientation)))), "%s %d", mark, orientation)
		}
	}
	early := withChunk(plain, afterIHDR, "eXIf", turned)
	assert.Equal(t, 20, widthOf(withChunk(early, afterIHDR, "iCCP", make([]byte, 100_000))), "after a long chunk")
	assert.Equal(t, 300, widthOf(withChunk(plain, len(plain)-12, "eXIf", turned)), "after the picture's data")
	assert.Equal(t, 300, widthOf(withChunk(plain, afterIHDR, "eXIf", exif(binary.BigEndian, "XX", 6))), "not a TIFF")
}

func withOrientation(content []byte, order binary.AppendByteOrder, mark string, orientation uint16) []byte {
	tiff := exif(order, mark, orientation)
	header := binary.BigEndian.AppendUint16([]byte{0xff, 0xff, 0xe1}, uint16(len(tiff)+8))
	return slices.Concat(content[:2], header, []byte("Exif\x00\x00"), tiff, content[2:])
}

func TestJPEGOrientation(t *testing.T) {
	plain := samples(t)["jpeg"]
	for mark, order := range map[string]binary.AppendByteOrder{"II": binary.LittleEndian, "MM": binary.BigEndian} {
		for orientation, want := range []int{300, 300, 300, 300, 300, 20, 20, 20, 20, 300} {
			width, _, err := imagesize.Read(bytes.NewReader(withOrientation(plain, order, mark, uint16(orientation))))
			require.NoError(t, err)
			assert.Equal(t, want, width, "%s %d", mark, orientation)
		}
	}
}

func TestOnlyTheHeaderIsRead(t *testing.T) {
	for name, content := range samples(t) {
		in := bytes.NewReader(append(content, make([]byte, 1<<20)...))
		_, _, err := imagesize.Read(in)
		require.NoError(t, err)
		assert.Less(t, in.Size()-int64(in.Len()), int64(10_000), name)
	}
}

func TestDamageGivesASizeOrAnError(t *testing.T) {
	all := samples(t)
	all["eXIf"] = withChunk(all["png"], afterIHDR, "eXIf", exif(binary.BigEndian, "MM", 6))
	all["exif"] = withOrientation(all["jpeg"], binary.BigEndian, "MM", 6)
	for name, content := range all {
		for i := range min(len(content), 400) {
			flipped := slices.Clone(content)
			flipped[i] ^= 0xff
			for _, damaged := range [][]byte{content[:i], flipped} {
				width, height, err := imagesize.Read(bytes.NewReader(damaged))
				known := errors.Is(err, imagesize.ErrFormat) || errors.Is(err, imagesize.ErrDamaged)
				assert.True(t, known || err == nil && width > 0 && height > 0, "%s at %d: %v", name, i, err)
			}
		}
	}
}

func TestErrorsAreToldApart(t *testing.T) {
	_, _, err := imagesize.Read(strings.NewReader("<svg/>"))
	assert.ErrorIs(t, err, imagesize.ErrFormat)
	_, _, err = imagesize.Read(strings.NewReader("GIF89a"))
	assert.ErrorIs(t, err, imagesize.ErrDamaged)
	_, _, err = imagesize.Read(iotest.ErrReader(io.ErrClosedPipe))
	assert.ErrorIs(t, err, io.ErrClosedPipe)
}
