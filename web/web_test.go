//go:build !js

package web_test

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"io"
	"mime/multipart"
	"net/http"
	"net/http/httptest"
	"net/url"
	"regexp"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/shale-editor/shale/ui"

	"github.com/andybalholm/brotli"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/builtin/highlights"
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/ext/exttest"
	"github.com/shale-editor/shale/schema"
	"github.com/shale-editor/shale/web"
	"github.com/shale-editor/shale/web/build"
	"github.com/shale-editor/shale/web/testdata/app/list"
)

func plainEditor(opts web.Options) *web.Editor {
	return web.Must(web.New(nil, opts, list.Extensions...))
}

func post(value string) *http.Request {
	r := httptest.NewRequest(http.MethodPost, "/?body=ignored", strings.NewReader(url.Values{"body": {value}}.Encode()))
	r.Header.Set("Content-Type", "application/x-www-form-urlencoded")
	return r
}

func TestReadKeepsTheTextOfWhatItRefuses(t *testing.T) {
	e := plainEditor(web.Options{MaxBytes: 300, Validation: schema.Options{MaxNodes: 8}})
	for _, c := range []struct {
		name, value string
		kind        schema.Kind
		kept        string
	}{
		{"valid", exttest.Doc("<p>a<b>b</b></p>").String(), "", "<p>a<b>b</b></p>"},
		{"only a rule", exttest.Doc("<horizontal-rule/>").String(), "", "<horizontal-rule/>"},
		{"empty", "", web.Missing, "<p></p>"},
		{"blank", exttest.Doc("<p> </p><p></p>").String(), web.Missing, "<p> </p><p></p>"},
		{"no JSON", "<b>one\r\ntwo\xff", web.Unreadable, `<p>\<b>one\ntwo` + "\uFFFD</p>"},
		{"an unknown type", exttest.Doc("<blink>a</blink>").String(), schema.UnknownType, "<p>a</p>"},
		{"a script", exttest.Doc(`<p>a<link url="javascript:1">b</link>c</p>`).String(), schema.BadURL, "<p>abc</p>"},
		{"too long", exttest.Doc(strings.Repeat("a", 300)).String(), schema.TooLarge, strings.Repeat("a", 300)},
		{"too many nodes", exttest.Doc(strings.Repeat("<p>a</p>", 5)).String(), schema.TooLarge, `a\na\na\na\na`},
	} {
		t.Run(c.name, func(t *testing.T) {
			f := web.Field{Name: "body", Required: true}
			require.Equal(t, c.kind == "", e.Read(post(c.value), &f))
			assert.Equal(t, exttest.Markup(exttest.Doc(c.kept)), exttest.Markup(f.Value))
			if c.kind != "" {
				assert.Equal(t, c.kind, f.Problems[0].Kind)
			}
		})
	}
}

func TestReadBoundsTheRequestAndTakesMultipartForms(t *testing.T) {
	e, stored := plainEditor(web.Options{}), exttest.Doc("stored")
	f := web.Field{Name: "body", Value: stored}
	assert.False(t, e.Read(post(strings.Repeat("a", 11<<20)), &f))
	assert.Equal(t, schema.TooLarge, f.Problems[0].Kind)
	assert.Same(t, stored, f.Value)

	f.ReadOnly = true
	assert.True(t, e.Read(post(exttest.Doc("forged").String()), &f))
	assert.Same(t, stored, f.Value)

	f.ReadOnly = false
	for _, megabytes := range []int{11, 21} {
		assert.False(t, e.Read(postParts(t, strings.Repeat("a", megabytes<<20)), &f))
		assert.Equal(t, schema.TooLarge, f.Problems[0].Kind)
		assert.Same(t, stored, f.Value)
	}
	assert.True(t, e.Read(postParts(t, exttest.Doc("sent").String()), &f))
	assert.Equal(t, "sent", f.Value.Text())
}

func postParts(t *testing.T, value string) *http.Request {
	var body bytes.Buffer
	w := multipart.NewWriter(&body)
	require.NoError(t, w.WriteField("body", value))
	require.NoError(t, w.Close())
	r := httptest.NewRequest(http.MethodPost, "/", &body)
	r.Header.Set("Content-Type", w.FormDataContentType())
	return r
}

func TestAFieldThatWasNotSentKeepsItsValue(t *testing.T) {
	e, stored := plainEditor(web.Options{}), exttest.Doc("stored")
	f := web.Field{Name: "other", Value: stored, Required: true}
	assert.True(t, e.Read(post(""), &f))
	assert.Same(t, stored, f.Value)
	f.Value = nil
	assert.False(t, e.Read(post(""), &f))
	assert.Equal(t, "<p/>", exttest.Markup(f.Value))
}

func TestEveryProblemIsTranslatedAndDepthIsALimit(t *testing.T) {
	e, f := plainEditor(web.Options{UI: ui.Options{Translate: strings.ToUpper}}), web.Field{Name: "body"}
	e.Read(post(exttest.Doc("<blink>a</blink>").String()), &f)
	assert.Contains(t, f.Problems[0].Message, "BLINK")
	e.Read(post(strings.Repeat(`[{"children":`, 300)+`[{"text":"deep"}]`+strings.Repeat("}]", 300)), &f)
	assert.Equal(t, schema.TooLarge, f.Problems[0].Kind)
	assert.Contains(t, f.Value.Text(), "deep")
}

func TestUsersTextStaysTextInTheMarkup(t *testing.T) {
	const hostile = `"'></shale-editor><script>x</script>`
	var reported error
	markup := string(plainEditor(web.Options{OnError: func(err error) { reported = err }}).Markup(web.Field{
		Name: hostile, Label: hostile, Value: exttest.Doc(`<p align="center">` + strings.ReplaceAll(hostile, "<", `\<`) + "</p>"),
		Data: map[string]string{"a": hostile, "b onclick": "x"}, Problems: []schema.Problem{{Message: hostile}},
	}))
	assert.NotContains(t, markup, "<script")
	assert.NotContains(t, markup, "onclick")
	assert.NotContains(t, markup, " style=")
	assert.Equal(t, 1, strings.Count(markup, "</shale-editor>"))
	assert.ErrorContains(t, reported, "b onclick")
}

func TestHTML(t *testing.T) {
	e, doc := plainEditor(web.Options{}), exttest.Doc(`<p>a \<a href="x"> <link url="/x?a&b">link</link></p>`)
	assert.EqualValues(t, `<p>a &lt;a href=&quot;x&quot;&gt; <a href="/x?a&amp;b">link</a></p>`, e.HTML(doc))
	assert.EqualValues(t, `<p>a &lt;a href=&quot;x&quot;&gt; <a href="/x?a&amp;b" rel="nofollow ugc">link</a></p>`, e.HTMLWith(doc, web.HTMLOptions{UserContent: true}))
	assert.Contains(t, e.HTMLWith(doc, web.HTMLOptions{Extensions: []ext.Extension{highlights.New(highlights.Options{Term: "ink"})}}), ">ink</mark>")
}

func TestAFailingExtensionLeavesTheText(t *testing.T) {
	var reported error
	broken := ext.Extension{Name: "broken", Setup: func(*editor.Editor) error { return io.ErrNoProgress }}
	e := web.Must(web.New(nil, web.Options{OnError: func(err error) { reported = err }}, broken))
	assert.EqualValues(t, "<p>a</p>", e.HTML(exttest.Doc("a")))
	assert.ErrorIs(t, reported, io.ErrNoProgress)
}

func TestAssets(t *testing.T) {
	program := build.Program{Wasm: []byte("the program"), Runtime: []byte("// the runtime")}
	e := web.Must(web.New(program.Assets(build.Smallest), web.Options{Path: "/static/editor"}))
	base := regexp.MustCompile(`/static/editor/\w+/`).FindString(string(e.Head()))
	get := func(path, encodings string) *httptest.ResponseRecorder {
		w, r := httptest.NewRecorder(), httptest.NewRequest(http.MethodGet, path, nil)
		r.Header.Set("Accept-Encoding", encodings)
		e.ServeHTTP(w, r)
		return w
	}
	for accepted, want := range map[string]string{"gzip, br": "br", "GZIP;q=0.5": "gzip", "br;q=0, *": "gzip", "gzip; q=0": "", "": ""} {
		w := get(base+"main.wasm", accepted)
		require.Equal(t, want, w.Header().Get("Content-Encoding"), accepted)
		assert.Equal(t, fmt.Sprint(w.Body.Len()), w.Header().Get("Content-Length"))
		assert.Contains(t, w.Header().Get("Cache-Control"), "immutable")
		var body io.Reader = w.Body
		switch want {
		case "br":
			body = brotli.NewReader(body)
		case "gzip":
			body, _ = gzip.NewReader(body)
		}
		content, err := io.ReadAll(body)
		require.NoError(t, err)
		assert.Equal(t, program.Wasm, content)
	}
	assert.Contains(t, get(base+"shale.js", "").Body.String(), "// the runtime")
	assert.Equal(t, http.StatusNotFound, get("/static/editor/0123/shale.js", "").Code)

	program.Wasm = []byte("another")
	assert.NotContains(t, web.Must(web.New(program.Assets(build.Quick), web.Options{Path: "/static/editor"})).Head(), base)
	_, err := web.New(fstest.MapFS{}, web.Options{})
	assert.ErrorContains(t, err, "shale build")
}

func Example() {
	editor := web.Must(web.New(nil, web.Options{}, list.Extensions...))
	body := web.Field{Name: "body", Required: true}
	ok := editor.Read(post(`[{"type":"marquee","children":[{"text":"Hi"}]}]`), &body)
	fmt.Println(ok, body.Problems[0].Message, editor.HTML(body.Value))
	// Output: false the type "marquee" is unknown <p>Hi</p>
}
