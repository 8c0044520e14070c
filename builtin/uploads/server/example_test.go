package server_test

import (
	"crypto/rand"
	"encoding/json"
	"fmt"
	"io"
	"log"
	"net/http"
	"net/http/httptest"
	"os"
	"strings"
	"time"

	"github.com/shale-editor/shale/builtin/uploads/server"
)

func Example() {
	dir, err := os.MkdirTemp("", "uploads")
	if err != nil {
		log.Fatal(err)
	}
	defer os.RemoveAll(dir)
	secret := []byte(rand.Text() + rand.Text())          // a real host reads it from its configuration
	signedIn := func(*http.Request) bool { return true } // and asks its own sessions

	store, err := server.DirStore(dir)
	if err != nil {
		log.Fatal(err)
	}
	files, err := server.New(server.Options{Secret: secret, Store: store})
	if err != nil {
		log.Fatal(err)
	}
	mux := http.NewServeMux()
	mux.Handle("/files/", files)
	mux.HandleFunc("POST /upload-token", func(w http.ResponseWriter, r *http.Request) {
		if !signedIn(r) {
			http.Error(w, "Sign in to upload files.", http.StatusForbidden)
			return
		}
		fmt.Fprint(w, files.Token(15*time.Minute))
	})

	// What a client does: ask for a token, post the file, and fetch it from its URL.
	send := func(method, target, token string, body io.Reader) *httptest.ResponseRecorder {
		request, answer := httptest.NewRequest(method, target, body), httptest.NewRecorder()
		request.Header.Set("Authorization", "Bearer "+token)
		mux.ServeHTTP(answer, request)
		return answer
	}
	token := send(http.MethodPost, "/upload-token", "", nil).Body.String()
	answer := send(http.MethodPost, "/files/?name=to%20do.txt", token, strings.NewReader("Buy milk"))
	var stored struct{ URL string }
	if err := json.NewDecoder(answer.Body).Decode(&stored); err != nil {
		log.Fatal(err)
	}
	file := send(http.MethodGet, stored.URL, "", nil)
	fmt.Println(file.Header().Get("Content-Disposition"))
	fmt.Println(file.Body)
	// Output:
	// attachment; filename="to do.txt"
	// Buy milk
}
