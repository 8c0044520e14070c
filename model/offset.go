package model

import (
	"fmt"

	"github.com/shale-editor/shale/internal/utf16x"
)

// Length counts the UTF-16 code units of s. The offset of byte index i is Length(s[:i]).
func Length(s string) int { return utf16x.Len(s) }

// ByteIndex turns a UTF-16 offset into an index of s. The error wraps [ErrOffset].
func ByteIndex(s string, offset int) (int, error) {
	i, ok := utf16x.Index(s, offset)
	if ok {
		return i, nil
	}
	if n := Length(s); offset < 0 || offset > n {
		return 0, fmt.Errorf("%w: %d is outside a text of length %d, in UTF-16 units", ErrOffset, offset, n)
	}
	return 0, fmt.Errorf("%w: %d is inside a surrogate pair", ErrOffset, offset)
}

// Slice returns the part of s between two UTF-16 offsets. The error wraps [ErrOffset].
func Slice(s string, from, to int) (string, error) {
	start, err := ByteIndex(s, from)
	if err != nil {
		return "", err
	}
	end, err := ByteIndex(s, to)
	if err != nil {
		return "", err
	}
	if end < start {
		return "", fmt.Errorf("%w: %d comes before %d", ErrOffset, to, from)
	}
	return s[start:end], nil
}
