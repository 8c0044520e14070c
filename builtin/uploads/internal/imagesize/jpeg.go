package imagesize

import (
	"bufio"
	"bytes"
	"io"
)

const (
	startOfImage = 0xd8
	endOfImage   = 0xd9
	startOfScan  = 0xda
	exifSegment  = 0xe1
)

// jpeg goes through the segments before the picture's data, where the frame and the EXIF come in either order.
func jpeg(in *bufio.Reader) (width, height int, err error) {
	orientation := 0
	for {
		marker, err := nextMarker(in)
		if err != nil {
			return 0, 0, err
		}
		if marker == startOfScan || marker == endOfImage {
			break
		}
		if marker == 0x01 || marker >= 0xd0 && marker <= startOfImage { // these have no content
			continue
		}
		segment, err := readSegment(in)
		if err != nil {
			return 0, 0, err
		}
		if isFrame(marker) && len(segment) >= 5 {
			height, width = int(big.Uint16(segment[1:])), int(big.Uint16(segment[3:]))
		} else if tiff, ok := bytes.CutPrefix(segment, []byte("Exif\x00\x00")); ok && marker == exifSegment && orientation == 0 {
			orientation = orientationOf(tiff)
		}
	}
	width, height = oriented(width, height, orientation)
	return width, height, nil
}

// isFrame leaves out the three other markers that lie among those of frames.
func isFrame(marker byte) bool {
	return marker&0xf0 == 0xc0 && marker != 0xc4 && marker != 0xc8 && marker != 0xcc
}

// nextMarker skips padding and stray bytes, as decoders do.
func nextMarker(in *bufio.Reader) (byte, error) {
	for previous := byte(0); ; {
		b, err := in.ReadByte()
		if err != nil || previous == 0xff && b != 0xff && b != 0 {
			return b, err
		}
		previous = b
	}
}

func readSegment(in io.Reader) ([]byte, error) {
	var length [2]byte
	if _, err := io.ReadFull(in, length[:]); err != nil {
		return nil, err
	}
	segment := make([]byte, max(int(big.Uint16(length[:]))-len(length), 0))
	_, err := io.ReadFull(in, segment)
	return segment, err
}
