// Package jsonx reads and writes JSON without reflection. Unlike encoding/json it keeps
// half surrogate pairs and the digits of numbers, and refuses bytes that are not UTF-8.
package jsonx

import (
	"bytes"
	"fmt"
	"strconv"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/shale-editor/shale/internal/utf16x"
)

// Scanner reads JSON tokens. After the first fault it reads as if the input had ended.
type Scanner struct {
	Data []byte
	Pos  int
	// Fault says what was wrong at FaultPos; it is empty while all is well.
	Fault    string
	FaultPos int
	// TooDeep marks a fault of nesting rather than of syntax.
	TooDeep bool
	scratch []byte
}

// Fail records the first fault.
func (s *Scanner) Fail(format string, args ...any) {
	if s.Fault == "" {
		s.Fault, s.FaultPos = fmt.Sprintf(format, args...), s.Pos
	}
	s.Pos = len(s.Data)
}

// Unexpected fails with what was wanted and what stands there.
func (s *Scanner) Unexpected(want string) {
	if s.Peek(); s.Pos >= len(s.Data) {
		s.Fail("want %s, found the end of the input", want)
		return
	}
	r, _ := utf8.DecodeRune(s.Data[s.Pos:])
	s.Fail("want %s, found %q", want, r)
}

// Place gives the line and column of the fault, both from 1.
func (s *Scanner) Place() (line, column int) {
	before := s.Data[:s.FaultPos]
	return bytes.Count(before, []byte("\n")) + 1, utf8.RuneCount(before[bytes.LastIndexByte(before, '\n')+1:]) + 1
}

// Peek skips white space and returns the next byte, or 0 at the end.
func (s *Scanner) Peek() byte {
	for ; s.Pos < len(s.Data); s.Pos++ {
		if c := s.Data[s.Pos]; c > ' ' || c != ' ' && c != '\n' && c != '\t' && c != '\r' {
			return c
		}
	}
	return 0
}

// Take consumes c if it is next.
func (s *Scanner) Take(c byte) bool {
	if s.Peek() != c {
		return false
	}
	s.Pos++
	return true
}

// End fails unless only white space is left.
func (s *Scanner) End() {
	if s.Peek(); s.Pos < len(s.Data) {
		s.Unexpected("the end of the input")
	}
}

// Open consumes an opening bracket and reports whether a first member follows.
func (s *Scanner) Open(open, end byte, want string) bool {
	if !s.Take(open) {
		s.Unexpected(want)
		return false
	}
	return !s.Take(end)
}

// More consumes a comma or the closing bracket and reports whether a member follows.
func (s *Scanner) More(end byte) bool {
	if s.Take(',') {
		return true
	}
	if !s.Take(end) {
		s.Unexpected("',' or '" + string(end) + "'")
	}
	return false
}

// Key reads an object's key and colon. The result is valid until the next read.
func (s *Scanner) Key() []byte {
	key := s.String()
	if !s.Take(':') {
		s.Unexpected("':'")
	}
	return key
}

// String reads a string. The result is valid until the next read.
func (s *Scanner) String() []byte {
	if !s.Take('"') {
		s.Unexpected("a string")
		return nil
	}
	data, start, escaped := s.Data, s.Pos, false
	s.scratch = s.scratch[:0]
	for i := start; i < len(data); {
		switch c := data[i]; {
		case c == '"':
			s.Pos = i + 1
			if !escaped {
				return data[start:i]
			}
			s.scratch = append(s.scratch, data[start:i]...)
			return s.scratch
		case c == '\\':
			s.scratch, s.Pos, escaped = append(s.scratch, data[start:i]...), i, true
			s.escape()
			start, i = s.Pos, s.Pos
		case c < ' ':
			s.Pos = i
			s.Fail("a string holds the control character %q, which must be escaped", c)
			return nil
		case c < utf8.RuneSelf:
			i++
		default:
			r, size := utf8.DecodeRune(data[i:])
			if r == utf8.RuneError && size == 1 {
				s.Pos = i
				s.Fail("the byte %#x is not UTF-8", c)
				return nil
			}
			i += size
		}
	}
	s.Pos = len(data)
	s.Fail("a string is not closed")
	return nil
}

func (s *Scanner) escape() {
	rest := s.Data[s.Pos:]
	if len(rest) > 1 {
		if i := bytes.IndexByte([]byte(`"\/bfnrt`), rest[1]); i >= 0 {
			s.scratch = append(s.scratch, "\"\\/\b\f\n\r\t"[i])
			s.Pos += 2
			return
		}
	}
	r, ok := unitEscape(rest)
	if !ok {
		s.Fail("a string holds a bad escape")
		return
	}
	s.Pos += 6
	low, _ := unitEscape(rest[6:])
	switch pair := utf16.DecodeRune(r, low); {
	case pair != utf8.RuneError:
		s.scratch = utf8.AppendRune(s.scratch, pair)
		s.Pos += 6
	case utf16.IsSurrogate(r):
		s.scratch = utf16x.AppendSurrogate(s.scratch, r)
	default:
		s.scratch = utf8.AppendRune(s.scratch, r)
	}
}

func unitEscape(b []byte) (rune, bool) {
	if len(b) < 6 || b[0] != '\\' || b[1] != 'u' {
		return 0, false
	}
	n, err := strconv.ParseUint(string(b[2:6]), 16, 16)
	return rune(n), err == nil
}
