package segment

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestGraphemesAreTheSameFromBothEnds(t *testing.T) {
	want := []string{"a", "🧟‍♂️", "🇩🇪", "🇫🇷", "e\u0301", "\r\n", "ปี่", "কি", "日", "が", "か\u3099", "1️⃣", "z"}
	var forward, backward []string
	for s := strings.Join(want, ""); s != ""; s = s[FirstGrapheme(s):] {
		forward = append(forward, s[:FirstGrapheme(s)])
	}
	for s := strings.Join(want, ""); s != ""; s = s[:len(s)-LastGrapheme(s)] {
		backward = slices.Insert(backward, 0, s[len(s)-LastGrapheme(s):])
	}
	assert.Equal(t, want, forward)
	assert.Equal(t, want, backward)
}

func TestWord(t *testing.T) {
	for _, c := range []struct{ text, first, last string }{
		{"  one, two.", "one", "two"},
		{"don't 'quote'", "don't", "quote"},
		{"go日本語はテスト", "go", "テスト"},
		{"cafe\u0301 привет", "cafe\u0301", "привет"},
		{" 😀x y😀", "😀x", "y😀"},
		{" .. ", "", ""},
	} {
		start, end := Word(c.text, false)
		assert.Equal(t, c.first, c.text[start:end])
		start, end = Word(c.text, true)
		assert.Equal(t, c.last, c.text[start:end])
	}
}
