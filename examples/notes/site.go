//go:build !js

package main

import (
	"bytes"
	"context"
	"embed"
	"errors"
	"fmt"
	"html/template"
	"io/fs"
	"log/slog"
	"net/http"
	"path/filepath"
	"slices"
	"strconv"
	"time"

	"github.com/shale-editor/shale/builtin/highlights"
	"github.com/shale-editor/shale/builtin/uploads/server"
	"github.com/shale-editor/shale/examples/internal/local"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/web"
)

// A rendered note may have style attributes, as for alignment.
const policy = local.Policy + "; style-src 'self'; style-src-attr 'unsafe-inline'; form-action 'self'; frame-ancestors 'none'"

//go:embed pages.html notes.css
var files embed.FS

var pages = template.Must(template.ParseFS(files, "pages.html"))

type site struct {
	notes   store
	editor  *web.Editor
	uploads *server.Handler
}

// page is what the templates get.
type page struct {
	Editor       *web.Editor
	Term, Person string
	Notes        []note
	People       []string
	Note         note
	// Body is the note as it is stored, and Field as it is being edited.
	Body  template.HTML
	Field web.Field
}

func newSite(ctx context.Context, notes store, dir string, assets fs.FS) (http.Handler, error) {
	secret, secretErr := notes.secret(ctx, "uploads")
	stored, storeErr := server.DirStore(filepath.Join(dir, "uploads"))
	editor, editorErr := web.New(assets, web.Options{}, extensions...)
	if err := errors.Join(secretErr, storeErr, editorErr); err != nil {
		return nil, err
	}
	uploads, err := server.New(server.Options{Secret: secret, Store: stored})
	if err != nil {
		return nil, err
	}
	s, mux := site{notes, editor, uploads}, http.NewServeMux()
	mux.Handle("/shale/", editor)
	mux.Handle("/files/", uploads)
	mux.Handle("GET /notes.css", http.FileServerFS(files))
	mux.Handle("GET /{$}", handler(s.list))
	mux.Handle("GET /notes", handler(s.list))
	mux.Handle("GET /notes/new", handler(s.write))
	mux.Handle("POST /notes", handler(s.add))
	mux.Handle("GET /notes/{id}", handler(s.show))
	mux.Handle("GET /notes/{id}/edit", handler(s.edit))
	mux.Handle("POST /notes/{id}", handler(s.save))
	return local.Guard(policy, http.NewCrossOriginProtection().Handler(mux)), nil
}

type handler func(w http.ResponseWriter, r *http.Request) error

func (h handler) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	switch err := h(w, r); {
	case errors.Is(err, errNoNote):
		http.Error(w, "There is no such note.", http.StatusNotFound)
	case err != nil:
		slog.Error("answering a request", "path", r.URL.Path, "error", err)
		http.Error(w, "Something went wrong. Go back, and your text will still be there.", http.StatusInternalServerError)
	}
}

func (s site) render(w http.ResponseWriter, status int, name string, data page) error {
	var out bytes.Buffer
	data.Editor = s.editor
	if err := pages.ExecuteTemplate(&out, name, data); err != nil {
		return err
	}
	w.Header().Set("Content-Type", "text/html; charset=utf-8")
	w.WriteHeader(status)
	_, _ = out.WriteTo(w) // the client may have gone
	return nil
}

func (s site) list(w http.ResponseWriter, r *http.Request) error {
	notes, err := s.notes.all(r.Context())
	if err != nil {
		return err
	}
	data := page{Term: r.FormValue("q"), Person: r.FormValue("person")}
	for _, n := range notes {
		if data.People = append(data.People, n.People()...); n.matches(data.Term, data.Person) {
			data.Notes = append(data.Notes, n)
		}
	}
	slices.Sort(data.People)
	data.People = slices.Compact(data.People)
	return s.render(w, http.StatusOK, "list", data)
}

func (s site) html(n note, term string) template.HTML {
	return s.editor.HTMLWith(n.Body, web.HTMLOptions{UserContent: true, Extensions: []ext.Extension{highlights.New(highlights.Options{Term: term})}})
}

func (s site) show(w http.ResponseWriter, r *http.Request) error {
	n, err := s.notes.get(r.Context(), r.PathValue("id"))
	if err != nil {
		return err
	}
	return s.render(w, http.StatusOK, "note", page{Note: n, Term: r.FormValue("q"), Body: s.html(n, r.FormValue("q"))})
}

func (s site) field(n note) web.Field {
	return web.Field{Name: "body", Label: "Note", Value: n.Body, Required: true, Data: map[string]string{"upload-token": s.uploads.Token(24 * time.Hour)}}
}

func (s site) write(w http.ResponseWriter, _ *http.Request) error {
	return s.render(w, http.StatusOK, "form", page{Field: s.field(note{})})
}

func (s site) edit(w http.ResponseWriter, r *http.Request) error {
	n, err := s.notes.get(r.Context(), r.PathValue("id"))
	if err != nil {
		return err
	}
	return s.render(w, http.StatusOK, "form", page{Note: n, Field: s.field(n)})
}

func (s site) add(w http.ResponseWriter, r *http.Request) error {
	body := s.field(note{})
	if !s.editor.Read(r, &body) {
		return s.render(w, http.StatusUnprocessableEntity, "form", page{Field: body})
	}
	id, err := s.notes.add(r.Context(), body.Value)
	if err == nil {
		http.Redirect(w, r, fmt.Sprint("/notes/", id), http.StatusSeeOther)
	}
	return err
}

// save answers a conflict with both texts, and with the newer version, so that saving again is a choice to replace it.
func (s site) save(w http.ResponseWriter, r *http.Request) error {
	n, err := s.notes.get(r.Context(), r.PathValue("id"))
	if err != nil {
		return err
	}
	body := s.field(n)
	valid := s.editor.Read(r, &body)
	n.Version, _ = strconv.ParseInt(r.PostFormValue("version"), 10, 64) // with none it is 0, which is never current
	if n.Body = body.Value; !valid {
		return s.render(w, http.StatusUnprocessableEntity, "form", page{Note: n, Field: body})
	}
	if err = s.notes.update(r.Context(), n); err == nil {
		http.Redirect(w, r, fmt.Sprint("/notes/", n.ID), http.StatusSeeOther)
	} else if errors.Is(err, errStale) {
		if n, err = s.notes.get(r.Context(), r.PathValue("id")); err == nil {
			return s.render(w, http.StatusConflict, "form", page{Note: n, Field: body, Body: s.html(n, "")})
		}
	}
	return err
}
