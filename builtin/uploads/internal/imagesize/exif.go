package imagesize

import "encoding/binary"

func oriented(width, height, orientation int) (int, int) {
	if orientation >= 5 && orientation <= 8 { // those that turn by a quarter
		return height, width
	}
	return width, height
}

// orientationOf returns the EXIF orientation, or 0 if there is none that can be read.
func orientationOf(tiff []byte) int {
	const entrySize, orientationTag = 12, 0x0112
	if len(tiff) < 8 || string(tiff[:4]) != "II*\x00" && string(tiff[:4]) != "MM\x00*" {
		return 0
	}
	var order binary.ByteOrder = big
	if tiff[0] == 'I' {
		order = little
	}
	start := order.Uint32(tiff[4:])
	if start > uint32(len(tiff)-2) {
		return 0
	}
	entries := tiff[start+2:]
	for range min(int(order.Uint16(tiff[start:])), len(entries)/entrySize) {
		if order.Uint16(entries) == orientationTag {
			return int(order.Uint16(entries[8:]))
		}
		entries = entries[entrySize:]
	}
	return 0
}
