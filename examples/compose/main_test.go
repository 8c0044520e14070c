package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func compose(stdin string, args ...string) (status int, stdout, stderr string) {
	var out, errs strings.Builder
	status = run(args, strings.NewReader(stdin), &out, &errs)
	return status, out.String(), errs.String()
}

func TestTheSample(t *testing.T) {
	status, out, errs := compose("")
	require.Zero(t, status, errs)
	for _, want := range []string{`list for "a": Ada Lovelace, [Alan Turing]`, `changed from "editor" to "hello"`, `data-type="callout"`} {
		assert.Contains(t, out, want)
	}
}

func TestDocumentsThatSlateAppsSaved(t *testing.T) {
	const text, image = `{"type":"paragraph","children":[{"text":"kept"}]}`, `{"type":"image","url":"a.png","children":[{"text":""}]}`
	for doc, kept := range map[string]string{
		`[]`:                                            "",
		"\uFEFF[" + text + "]":                          "kept",
		`[` + image + `]`:                               `src="a.png"`,
		`[` + image + `,` + text + `]`:                  "kept",
		`[` + text + `,` + image + `]`:                  `src="a.png"`,
		`[{"text":"kept"}]`:                             "kept",
		`[{"children":[]}]`:                             "",
		`{"raw":{"children":[` + text + `]}}`:           "kept",
		`[{"type":"divider","children":[{"text":""}]}]`: "divider",
		`[{"type":"code-block","children":[{"text":"kept"}]}]`:                                                                      "kept",
		`[{"type":"paragraph","children":[{"text":"","code":true}]}]`:                                                               "",
		`[{"type":"paragraph","children":[{"text":"bob@a <script>"}]}]`:                                                             "bob@a &lt;script&gt;",
		`[{"type":"mention","character":"Kept","children":[{"text":""}]}]`:                                                          "@Kept",
		`[{"type":"video","url":7,"children":[{"text":""}]}]`:                                                                       "Video",
		`[{"type":"paragraph","children":[{"text":"a"},` + image + `,{"text":"b"}]}]`:                                               `src="a.png"`,
		`[{"type":"table","children":[{"type":"tr","children":[{"type":"td","children":[{"text":"kept"}]}]}]}]`:                     "kept",
		`[{"type":"p","children":[{"text":""},{"type":"emoji","id":1,"children":[{"text":""}]},{"text":"a"}]}]`:                     "emoji",
		`{"object":"value","document":{"nodes":[{"object":"block","type":"paragraph","nodes":[{"object":"text","text":"kept"}]}]}}`: "kept",
	} {
		file := filepath.Join(t.TempDir(), "doc.json")
		require.NoError(t, os.WriteFile(file, []byte(doc), 0o600))
		status, out, errs := compose("", file)
		require.Zero(t, status, "%s: %s", doc, errs)
		_, html, _ := strings.Cut(out, "HTML:\n")
		for _, want := range []string{kept, ">hello</mark>", ">@Ada Lovelace<", "embed/aqz-KE-bpKQ?start=90"} {
			assert.Contains(t, html, want, doc)
		}
		assert.Contains(t, out, "hello again")
		assert.NotContains(t, html, "again", "the undo took it back")
	}
}

func TestBadInput(t *testing.T) {
	for input, want := range map[string]string{
		``:                                   "the end of the input",
		"[\n{\"text\":}]":                    "line 2",
		`hello`:                              "line 1",
		`[{"children":[{"bold":true}]}]`:     "[0,0]",
		`[1]`:                                "line 1",
		`null`:                               "line 1",
		`{"name":"app"}`:                     "name",
		strings.Repeat(`[{"children":`, 300): "limit",
	} {
		status, out, errs := compose(input, "-")
		assert.Equal(t, 1, status, input)
		assert.Empty(t, out, input)
		assert.Contains(t, errs, "compose: the standard input: ", input)
		assert.Contains(t, errs, want, input)
	}
	for _, path := range []string{filepath.Join(t.TempDir(), "missing.json"), t.TempDir()} {
		status, _, errs := compose("", path)
		assert.Equal(t, 1, status)
		assert.Contains(t, errs, path)
	}
}

func TestUsage(t *testing.T) {
	for _, args := range [][]string{{"a", "b"}, {"--term"}} {
		status, _, errs := compose("", args...)
		assert.Equal(t, 2, status)
		assert.Contains(t, errs, "usage:")
	}
	status, out, _ := compose("", "-h")
	assert.Zero(t, status)
	assert.Contains(t, out, "usage:")
}
