//go:build !js

package main

import (
	"bytes"
	"compress/gzip"
	"embed"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"net/http"
	"os"
	"os/exec"
	"strconv"
	"strings"

	"github.com/shale-editor/shale/internal/testsupport/browsertest"
	"github.com/shale-editor/shale/model"
)

const shaleApp = "github.com/shale-editor/shale/bench/browser/shale"

//go:embed page slate/package.json slate/app.js
var files embed.FS

type contender struct {
	name, page string
	gzipped    int
}

func (b *bench) serve() (url string, contenders []contender) {
	pages, err := fs.Sub(files, "page")
	b.check(err)
	site := browsertest.Site(b, shaleApp, pages)
	site.HandleFunc("/document.json", func(w http.ResponseWriter, r *http.Request) {
		blocks, _ := strconv.Atoi(r.FormValue("blocks"))
		_, _ = io.WriteString(w, document(blocks).String())
	})
	url = browsertest.Serve(b, site)
	if b.only != "slate" {
		contenders = append(contenders, contender{"Shale", "shale.html?", b.gzipped(url, "main.wasm", "wasm_exec.js", "shale.css")})
	}
	if b.only != "shale" {
		bundle, version := b.bundleSlate()
		site.HandleFunc("/slate.js", func(w http.ResponseWriter, _ *http.Request) {
			w.Header().Set("Content-Type", "text/javascript")
			_, _ = w.Write(bundle)
		})
		// Slate's documentation suggests chunks of 1000. Smaller ones give content-visibility more to skip.
		for _, chunk := range []int{1000, 100} {
			name := fmt.Sprintf("slate-react %s, chunks of %d", version, chunk)
			contenders = append(contenders, contender{name, fmt.Sprint("slate.html?chunk=", chunk), b.gzipped(url, "slate.js")})
		}
	}
	return url, contenders
}

// bundleSlate installs the current packages in a temporary folder, and builds the app for production.
func (b *bench) bundleSlate() (bundle []byte, version string) {
	dir, err := os.MkdirTemp("", "shale-bench")
	b.check(err)
	defer os.RemoveAll(dir)
	source, err := fs.Sub(files, "slate")
	b.check(err)
	b.check(os.CopyFS(dir, source))
	npm := func(args ...string) []byte {
		cmd := exec.Command("npm", append([]string{"--loglevel=error"}, args...)...)
		cmd.Dir, cmd.Stderr = dir, os.Stderr
		out, err := cmd.Output()
		if err != nil {
			b.Fatalf("npm %s: %v", strings.Join(args, " "), err)
		}
		return out
	}
	npm("install", "--omit=dev", "--ignore-scripts", "--no-audit", "--no-fund")
	return npm("run", "--silent", "bundle"), strings.TrimSpace(string(npm("run", "--silent", "slate-version")))
}

func (b *bench) gzipped(url string, names ...string) int {
	var packed bytes.Buffer
	for _, name := range names {
		response, err := http.Get(url + "/" + name)
		b.check(err)
		packer, _ := gzip.NewWriterLevel(&packed, gzip.BestCompression) // the level is valid
		_, err = io.Copy(packer, response.Body)
		b.check(response.Body.Close())
		b.check(err)
		b.check(packer.Close())
	}
	return packed.Len()
}

// document has a heading in each 20 blocks, bold text in each 4, and a match of the search in about each other.
func document(blocks int) *model.Node {
	random := rand.New(rand.NewPCG(1, 1))
	vocabulary := strings.Fields(`lorem ipsum dolor sit amet elit sed do tempor ut labore et magna aliqua enim ad minim veniam
		quis nostrud ullamco nisi ex ea commodo duis aute irure in velit esse cillum eu fugiat nulla sint non culpa qui anim`)
	words := func(count int) string {
		var text strings.Builder
		for range count {
			text.WriteString(vocabulary[random.IntN(len(vocabulary))] + " ")
		}
		return text.String()
	}
	nodes := make([]*model.Node, blocks)
	for i := range nodes {
		switch {
		case i%20 == 1:
			nodes[i] = model.Element("heading-two", model.Text(words(4)))
		case i%4 == 3:
			nodes[i] = model.Element("paragraph", model.Text(words(10)), model.Text(words(2), model.Prop("bold", true)), model.Text(words(12)))
		default:
			nodes[i] = model.Element("paragraph", model.Text(words(24)))
		}
	}
	return model.Document(nodes...)
}
