// Package imagesize reads the size of a GIF, JPEG, PNG or WebP image from its header. Unlike the
// standard decoders it adds next to nothing to a WebAssembly, and it honours the orientation of a JPEG or a PNG.
package imagesize

import (
	"bufio"
	"encoding/binary"
	"errors"
	"io"
	"strings"
)

var (
	// ErrFormat is content that is none of the four formats.
	ErrFormat = errors.New("not a GIF, JPEG, PNG or WebP image")
	// ErrDamaged is a header that is cut short or makes no sense.
	ErrDamaged = errors.New("damaged image header")
)

var big, little = binary.BigEndian, binary.LittleEndian

// Read returns the size at which a browser shows the image. It reads little more than the header.
func Read(r io.Reader) (width, height int, err error) {
	in := bufio.NewReader(r)
	head, err := in.Peek(30)
	if err != nil && !errors.Is(err, io.EOF) {
		return 0, 0, err
	}
	switch text := string(head); {
	case strings.HasPrefix(text, "\xff\xd8\xff"):
		if width, height, err = jpeg(in); err != nil && !errors.Is(err, io.EOF) && !errors.Is(err, io.ErrUnexpectedEOF) {
			return 0, 0, err
		}
	case strings.HasPrefix(text, "\x89PNG\r\n\x1a\n"):
		width, height = png(in, head)
	case strings.HasPrefix(text, "GIF87a"), strings.HasPrefix(text, "GIF89a"):
		if len(head) >= 10 {
			width, height = int(little.Uint16(head[6:])), int(little.Uint16(head[8:]))
		}
	case len(text) >= 12 && text[:4] == "RIFF" && text[8:12] == "WEBP":
		width, height = webp(head)
	default:
		return 0, 0, ErrFormat
	}
	if width <= 0 || height <= 0 {
		return 0, 0, ErrDamaged
	}
	return width, height, nil
}

// webp leaves out the EXIF, which follows the picture's data and which Chromium ignores.
func webp(head []byte) (width, height int) {
	const fourteenBits = 1<<14 - 1
	switch kind := string(head[12:min(16, len(head))]); {
	case kind == "VP8L" && len(head) >= 25:
		bits := little.Uint32(head[21:])
		return int(bits&fourteenBits) + 1, int(bits>>14&fourteenBits) + 1
	case kind == "VP8 " && len(head) >= 30:
		return int(little.Uint16(head[26:]) & fourteenBits), int(little.Uint16(head[28:]) & fourteenBits)
	case kind == "VP8X" && len(head) >= 30: // two numbers of three bytes, at 24 and 27
		return int(little.Uint32(head[23:])>>8) + 1, int(little.Uint32(head[26:])>>8) + 1
	}
	return 0, 0
}
