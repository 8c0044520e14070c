package jsonx

import (
	"bytes"
	"strconv"
)

// AppendValue reads any value, nested at most depth deep, and appends it without white space.
func (s *Scanner) AppendValue(dst []byte, depth int) []byte {
	c := s.Peek()
	if c == '"' {
		return AppendString(dst, string(s.String()))
	}
	if c != '[' && c != '{' {
		return append(dst, s.scalar()...)
	}
	if depth <= 0 {
		s.TooDeep = s.Fault == ""
		s.Fail("a property's value is nested too deeply")
		return dst
	}
	end := c + 2 // the closing bracket, for both kinds
	dst = append(dst, c)
	for more := s.Open(c, end, "a value"); more; {
		if c == '{' {
			dst = append(AppendString(dst, string(s.Key())), ':')
		}
		dst = s.AppendValue(dst, depth-1)
		if more = s.More(end); more {
			dst = append(dst, ',')
		}
	}
	return append(dst, end)
}

// Int reads a whole number.
func (s *Scanner) Int() int {
	s.Peek()
	start := s.Pos
	n, err := strconv.ParseInt(string(s.scalar()), 10, 32)
	if err != nil && s.Fault == "" {
		s.Pos = start
		s.Unexpected("a whole number")
	}
	return int(n)
}

// Null consumes null if it is next.
func (s *Scanner) Null() bool {
	return s.Peek() == 'n' && s.scalar() != nil
}

// scalar reads true, false, null or a number.
func (s *Scanner) scalar() []byte {
	start := s.Pos
	for _, word := range [...]string{"true", "false", "null"} {
		if bytes.HasPrefix(s.Data[start:], []byte(word)) {
			s.Pos += len(word)
			return s.Data[start:s.Pos]
		}
	}
	s.skip("-")
	ok := s.skip("0") || s.digits()
	if ok && s.skip(".") {
		ok = s.digits()
	}
	if ok && s.skip("eE") {
		s.skip("+-")
		ok = s.digits()
	}
	if !ok {
		s.Unexpected("a value")
		return nil
	}
	return s.Data[start:s.Pos]
}

func (s *Scanner) skip(anyOf string) bool {
	if s.Pos < len(s.Data) && bytes.IndexByte([]byte(anyOf), s.Data[s.Pos]) >= 0 {
		s.Pos++
		return true
	}
	return false
}

func (s *Scanner) digits() bool {
	start := s.Pos
	for s.Pos < len(s.Data) && s.Data[s.Pos]-'0' <= 9 {
		s.Pos++
	}
	return s.Pos > start
}
