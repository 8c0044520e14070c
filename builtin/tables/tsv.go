package tables

import "strings"

// Spreadsheets copy text with a tab between fields and a line break between rows. They put quotes around a field
// that has either, and double the quotes in it. They leave other quotes alone, which package csv cannot read back.

func quoted(field string) string {
	if !strings.ContainsAny(field, "\t\n") && !strings.HasPrefix(field, `"`) {
		return field
	}
	return `"` + strings.ReplaceAll(field, `"`, `""`) + `"`
}

var lineFeeds = strings.NewReplacer("\r\n", "\n", "\r", "\n")

func parseTSV(text string) (records [][]string) {
	var record []string
	for rest, more := strings.TrimSuffix(lineFeeds.Replace(text), "\n"), true; more; {
		field, end, ok := unquoted(rest)
		if !ok {
			if end = strings.IndexAny(rest, "\t\n"); end < 0 {
				end = len(rest)
			}
			field = rest[:end]
		}
		record, more = append(record, field), end < len(rest)
		if !more || rest[end] == '\n' {
			records, record = append(records, record), nil
		}
		rest = rest[min(end+1, len(rest)):]
	}
	return records
}

// unquoted reads a field that is wholly in quotes, and needs them.
func unquoted(text string) (field string, end int, ok bool) {
	if !strings.HasPrefix(text, `"`) {
		return "", 0, false
	}
	for end = 1; ; end++ {
		i := strings.IndexByte(text[end:], '"')
		if i < 0 {
			return "", 0, false
		}
		if end += i + 1; end == len(text) || text[end] != '"' {
			break
		}
	}
	field = text[1 : end-1]
	endsField := end == len(text) || text[end] == '\t' || text[end] == '\n'
	return strings.ReplaceAll(field, `""`, `"`), end, endsField && strings.ContainsAny(field, "\t\n\"")
}
