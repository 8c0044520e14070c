package mentions

import (
	"testing"
	"unicode"

	"github.com/stretchr/testify/assert"
	"golang.org/x/text/unicode/norm"
)

func TestFoldAgreesWithUnicodeDecomposition(t *testing.T) {
	for _, block := range [][2]rune{{0xC0, 0x1ED}, {0x1F0, 0x24F}, {0x386, 0x3CE}, {0x1E00, 0x1EFF}} {
		for r := block[0]; r <= block[1]; r++ {
			if unicode.IsLetter(r) {
				assert.Equal(t, fold(norm.NFD.String(string(r))), fold(string(r)), "%c", r)
			}
		}
	}
}

func TestMatching(t *testing.T) {
	items := Labels("Mary Anne", "Łukasz", "Straße", "Nguyễn", "O’Neil", "Jean-Luc", "İpek", "Пётр", "Οδυσσεύς", "Anne", "Joanne", "")
	for query, want := range map[string][]Item{
		"ann": Labels("Anne", "Mary Anne"), "lu": Labels("Łukasz", "Jean-Luc"), "STRASS": Labels("Straße"), "nguyen": Labels("Nguyễn"),
		"o'n": Labels("O’Neil"), "ipek": Labels("İpek"), "петр": Labels("Пётр"), "ΟΔΥΣΣΕΥΣ": Labels("Οδυσσεύς"), "ｊｏ": Labels("Joanne"),
		"nne": nil, "": Labels("Mary Anne", "Łukasz"),
	} {
		assert.Equal(t, want, matching(items, foldLabels(items), query, 2), query)
	}
}
