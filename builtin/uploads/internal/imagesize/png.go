package imagesize

import (
	"bufio"
	"io"
	"math"
)

// maxEXIF bounds what is kept of an eXIf chunk, whose orientation is near its start.
const maxEXIF = 1 << 20

func png(in *bufio.Reader, head []byte) (width, height int) {
	if len(head) < 24 || string(head[12:16]) != "IHDR" {
		return 0, 0
	}
	w, h := big.Uint32(head[16:]), big.Uint32(head[20:])
	if max(w, h) > math.MaxInt32 {
		return 0, 0
	}
	return oriented(int(w), int(h), orientationOf(pngEXIF(in)))
}

// pngEXIF returns the eXIf chunk, if it comes before the picture's data: browsers ignore a later one.
func pngEXIF(in *bufio.Reader) []byte {
	const signatureSize, checksumSize = 8, 4
	for skip := signatureSize; ; {
		var header [8]byte
		if _, err := in.Discard(skip); err != nil {
			return nil
		}
		if _, err := io.ReadFull(in, header[:]); err != nil {
			return nil
		}
		length, kind := big.Uint32(header[:]), string(header[4:])
		if kind == "IDAT" || kind == "IEND" || length > math.MaxInt32-checksumSize {
			return nil
		}
		if kind == "eXIf" {
			tiff := make([]byte, min(length, maxEXIF))
			n, _ := io.ReadFull(in, tiff)
			return tiff[:n]
		}
		skip = int(length) + checksumSize
	}
}
