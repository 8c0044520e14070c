package web

import (
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	"errors"
	"fmt"
	"html/template"
	"io"
	"io/fs"
	"net/http"
	"path"
	"strconv"
	"strings"
	"sync"
	"time"
)

// assets are served under the hash of them all, so a page never gets a loader and a program of different builds.
type assets struct {
	hash  string
	files map[string]*asset
}

type asset struct {
	mediaType       string
	brotli, gzipped []byte
	plain           func() ([]byte, error)
}

func loadAssets(files fs.FS) (assets, error) {
	dir, err := findBuild(files)
	if err != nil {
		return assets{}, err
	}
	hash, content := sha256.New(), map[string][]byte{}
	for _, name := range []string{"shale.js", "shale.css", "main.wasm.gz", "main.wasm.br"} {
		content[name], err = fs.ReadFile(files, path.Join(dir, name))
		if isOptional := path.Ext(name) == ".br" && errors.Is(err, fs.ErrNotExist); err != nil && !isOptional {
			return assets{}, err
		}
		hash.Write(content[name])
	}
	wasm := &asset{mediaType: "application/wasm", brotli: content["main.wasm.br"], gzipped: content["main.wasm.gz"]}
	wasm.plain = sync.OnceValues(func() ([]byte, error) { // hardly any client needs it
		r, err := gzip.NewReader(bytes.NewReader(wasm.gzipped))
		if err != nil {
			return nil, err
		}
		return io.ReadAll(r)
	})
	return assets{fmt.Sprintf("%.10x", hash.Sum(nil)), map[string]*asset{
		"main.wasm": wasm, "shale.js": textAsset("text/javascript", content["shale.js"]), "shale.css": textAsset("text/css", content["shale.css"]),
	}}, nil
}

func findBuild(files fs.FS) (dir string, err error) {
	err = fs.WalkDir(files, ".", func(name string, _ fs.DirEntry, err error) error {
		if err != nil || path.Base(name) != "main.wasm.gz" {
			return err
		}
		if dir != "" {
			return fmt.Errorf("the files hold two builds, in %q and %q; choose one with fs.Sub", dir, path.Dir(name))
		}
		dir = path.Dir(name)
		return nil
	})
	if err == nil && dir == "" {
		err = errors.New("the files have no main.wasm.gz")
	}
	return dir, err
}

func textAsset(mediaType string, content []byte) *asset {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	_, _ = w.Write(content) // to memory
	_ = w.Close()
	return &asset{mediaType: mediaType + "; charset=utf-8", gzipped: packed.Bytes(), plain: func() ([]byte, error) { return content, nil }}
}

// Head returns the stylesheet and the script, for a page's head. The script is small, and loads the program when the
// first field comes on the page. A page that only shows documents needs the stylesheet too.
func (e *Editor) Head() template.HTML {
	base := e.opts.Path + e.assets.hash
	return template.HTML(openTag("link", "rel", "stylesheet", "href", base+"/shale.css") +
		openTag("script", "type", "module", "src", base+"/shale.js") + "</script>")
}

// ServeHTTP serves the files that [Editor.Head] names, compressed and to be cached for good.
// Mount it at [Options].Path, with or without [net/http.StripPrefix].
func (e *Editor) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	dir, name := path.Split(r.URL.Path)
	file, h := e.assets.files[name], w.Header()
	switch {
	case r.Method != http.MethodGet && r.Method != http.MethodHead:
		h.Set("Allow", "GET, HEAD")
		http.Error(w, "Only GET and HEAD are allowed.", http.StatusMethodNotAllowed)
		return
	case file == nil || path.Base(dir) != e.assets.hash:
		h.Set("Cache-Control", "no-store") // during a deployment, another machine may have it
		http.NotFound(w, r)
		return
	}
	encoding, content, err := file.encoded(strings.Join(r.Header.Values("Accept-Encoding"), ","))
	if err != nil {
		http.Error(w, "The editor's files are damaged.", http.StatusInternalServerError)
		return
	}
	if encoding != "" {
		h.Set("Content-Encoding", encoding)
	}
	h.Set("Content-Type", file.mediaType)
	h.Set("Content-Length", strconv.Itoa(len(content)))
	h.Set("Cache-Control", "public, max-age=31536000, immutable")
	h.Set("ETag", `"`+e.assets.hash+encoding+`"`)
	h.Set("X-Content-Type-Options", "nosniff")
	h.Add("Vary", "Accept-Encoding")
	http.ServeContent(w, r, "", time.Time{}, bytes.NewReader(content))
}

func (a *asset) encoded(accepted string) (encoding string, content []byte, err error) {
	switch {
	case len(a.brotli) > 0 && accepts(accepted, "br"):
		return "br", a.brotli, nil
	case accepts(accepted, "gzip"):
		return "gzip", a.gzipped, nil
	}
	content, err = a.plain()
	return "", content, err
}

// accepts reads an Accept-Encoding, in which "q=0" refuses and "*" stands for all that are not named.
func accepts(header, encoding string) (accepted bool) {
	for entry := range strings.SplitSeq(strings.ToLower(header), ",") {
		name, weight, hasWeight := strings.Cut(strings.ReplaceAll(entry, " ", ""), ";q=")
		q, _ := strconv.ParseFloat(weight, 64)
		switch strings.TrimSpace(name) {
		case encoding:
			return !hasWeight || q > 0
		case "*":
			accepted = !hasWeight || q > 0
		}
	}
	return accepted
}
