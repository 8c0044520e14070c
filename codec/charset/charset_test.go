package charset_test

import (
	"bytes"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/shale-editor/shale/codec/charset"
	"github.com/shale-editor/shale/model"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode/utf32"
)

func encoded(t *testing.T, name, text string) *strings.Reader {
	set := utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	if name != "utf-32" {
		var err error
		set, err = htmlindex.Get(name)
		require.NoError(t, err)
	}
	data, err := set.NewEncoder().String(text)
	require.NoError(t, err)
	return strings.NewReader(data)
}

func TestUnicodeIsReadWithOrWithoutAMark(t *testing.T) {
	for _, text := range []string{"Café 😀 \uFFFD\n", "Привет, мир\n", "a"} {
		for _, name := range []string{"utf-8", "utf-16le", "utf-16be", "utf-32"} {
			for _, mark := range []string{"", "\ufeff", "\ufeff\ufeff"} {
				got, warnings, err := charset.Read(encoded(t, name, mark+text), charset.Options{})
				require.NoError(t, err, "%s %q", name, mark+text)
				assert.Equal(t, text, got, name)
				assert.Empty(t, warnings)
			}
		}
	}
}

func TestADeclaredCharsetCountsUnlessTheTextIsUTF8(t *testing.T) {
	for _, head := range []string{
		`<meta charset=windows-1250>`, `<META http-equiv=Content-Type content="text/html; charset=windows-1250">`, `<?xml version="1.0" encoding='cp1250'?>`,
	} {
		for _, name := range []string{"windows-1250", "utf-8"} {
			got, warnings, err := charset.Read(encoded(t, name, head+"Łódź"), charset.Options{})
			require.NoError(t, err)
			assert.Equal(t, head+"Łódź", got)
			assert.Empty(t, warnings)
		}
	}
}

func TestAnEvidentCharsetIsReadWithAWarning(t *testing.T) {
	const russian = "Сегодня мы открываем новый магазин в центре города."
	const japanese = "これは日本語の文章です。よろしくお願いします。"
	for _, c := range [][2]string{
		{"windows-1252", "café"}, {"windows-1252", "“Größe” – 5 € à l’été, señor"}, {"windows-1252", "Informações: não é"},
		{"windows-1251", russian}, {"koi8-r", russian}, {"shift_jis", japanese}, {"euc-jp", japanese},
		{"euc-kr", "이것은 한국어로 쓴 문장입니다. 오늘은 날씨가 좋습니다."}, {"gbk", "这是一个用中文写的句子，我们都在这里。"}, {"big5", "這是一個用中文寫的句子，我們都在這裡。"},
	} {
		got, warnings, err := charset.Read(encoded(t, c[0], c[1]), charset.Options{})
		if assert.NoError(t, err, c) && assert.Len(t, warnings, 1) {
			assert.Equal(t, c[1], got)
			assert.Contains(t, warnings[0].Message, c[0])
		}
	}
}

func TestAnUnclearCharsetMustBeNamed(t *testing.T) {
	for _, c := range [][2]string{
		{"windows-1250", "Zażółć gęślą jaźń"}, {"windows-1250", "Příliš žluťoučký kůň"}, {"windows-1250", "Děkuji, přijdu"},
		{"windows-1254", "Bugün hava çok güzel, dışarı"}, {"windows-1253", "Καλημέρα σας, τι κάνετε σήμερα το πρωί"},
		{"windows-1255", "שלום לכולם, מה שלומכם היום בבוקר"}, {"windows-1251", "Да"},
	} {
		got, _, err := charset.Read(encoded(t, c[0], "\n"+c[1]), charset.Options{})
		assert.ErrorIs(t, err, charset.ErrAmbiguous, got)
		assert.ErrorContains(t, err, "line 2")
		got, _, err = charset.Read(encoded(t, c[0], c[1]), charset.Options{Name: c[0]})
		require.NoError(t, err)
		assert.Equal(t, c[1], got)
	}
}

func TestErrorsNameTheirCause(t *testing.T) {
	for src, cause := range map[string]string{
		"é é\n\xe2\x82":      "line 2 has bytes that are not UTF-8",
		"\xff\xfea\x00b":     "not UTF-16LE",
		"PK\x03\x04":         ".docx",
		"plain text\x00more": "not a text file",
	} {
		_, _, err := charset.Read(strings.NewReader(src), charset.Options{})
		assert.ErrorIs(t, err, model.ErrInvalid, src)
		assert.ErrorContains(t, err, cause)
	}
	_, _, err := charset.Read(strings.NewReader(""), charset.Options{Name: "ascii-art"})
	assert.ErrorIs(t, err, charset.ErrUnknown)
}

func TestReadingStopsAtTheLimit(t *testing.T) {
	r := strings.NewReader(strings.Repeat("a", 100))
	_, _, err := charset.Read(r, charset.Options{MaxBytes: 10})
	assert.ErrorIs(t, err, model.ErrLimit)
	assert.Equal(t, 89, r.Len())
}

func FuzzRead(f *testing.F) {
	for _, seed := range []string{"caf\xe9", "\xff\xfea\x00", "<meta charset=sjis>\x82\xa0", "a\x00b\x00"} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		if text, _, err := charset.Read(bytes.NewReader(data), charset.Options{}); err != nil {
			require.ErrorIs(t, err, model.ErrInvalid)
		} else {
			require.True(t, utf8.ValidString(text))
		}
	})
}
