//go:build !js

package main

import (
	"embed"
	"fmt"
	"log"
	"net/http"

	"github.com/shale-editor/shale/web"
)

//go:generate go tool shale build .
//go:embed shale
var assets embed.FS

func main() {
	editor := web.Must(web.New(assets, web.Options{}, extensions...))
	http.Handle("/shale/", editor)
	http.HandleFunc("/", func(w http.ResponseWriter, r *http.Request) {
		body := web.Field{Name: "body", Label: "Note", Required: true}
		if fmt.Fprint(w, "<!DOCTYPE html>", editor.Head()); r.Method == "POST" && editor.Read(r, &body) {
			fmt.Fprint(w, editor.HTML(body.Value)) // store body.Value.String()
			return
		}
		fmt.Fprintf(w, `<form method="post">%s<button>Save</button></form>`, editor.Markup(body))
	})
	log.Fatal(http.ListenAndServe("localhost:8080", nil))
}
