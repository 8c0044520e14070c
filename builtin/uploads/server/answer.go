package server

import (
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"strconv"
	"time"
)

// A refusal is an error as the client sees it. Codes are part of the protocol and never
// change. Messages are for people, and quote neither the request nor the store.
type refusal struct {
	status  int
	Code    string `json:"code"`
	Message string `json:"message"`
}

var (
	tokenMissing     = &refusal{http.StatusUnauthorized, "token_missing", "An upload needs a token in its Authorization header, after the word Bearer."}
	tokenInvalid     = &refusal{http.StatusUnauthorized, "token_invalid", "The upload token is not valid for this server."}
	tokenExpired     = &refusal{http.StatusUnauthorized, "token_expired", "The upload token has expired."}
	badQuery         = &refusal{http.StatusBadRequest, "bad_query", "The query is malformed; the file name must be percent-encoded."}
	interrupted      = &refusal{http.StatusBadRequest, "interrupted", "The upload was interrupted before the whole file arrived. Nothing was stored."}
	notFound         = &refusal{http.StatusNotFound, "not_found", "There is no such file."}
	methodNotAllowed = &refusal{http.StatusMethodNotAllowed, "method_not_allowed", "Use POST to upload a file, and GET or HEAD to fetch one."}
	notRaw           = &refusal{http.StatusUnsupportedMediaType, "not_raw", "Send the file itself as the body, not a multipart form."}
	storageFull      = &refusal{http.StatusInsufficientStorage, "storage_full", "The server has no room left for this file. Nothing was stored."}
	putFailed        = &refusal{http.StatusInternalServerError, "internal", "The server could not store the file. Try again later."}
	openFailed       = &refusal{http.StatusInternalServerError, "internal", "The server could not read the file. Try again later."}
	notBuilt         = &refusal{http.StatusInternalServerError, "internal", "The upload handler was not made with server.New."}
)

func tooLarge(limit int64) *refusal {
	return &refusal{http.StatusRequestEntityTooLarge, "too_large", "The file is larger than the limit of " + formatSize(limit) + "."}
}

// formatSize uses the largest unit that keeps the figure exact.
func formatSize(size int64) string {
	unit := "bytes"
	for _, larger := range []string{"KiB", "MiB", "GiB"} {
		if size == 0 || size%1024 != 0 {
			break
		}
		size, unit = size/1024, larger
	}
	return fmt.Sprintf("%d %s", size, unit)
}

// A receipt answers an upload that was stored.
type receipt struct {
	URL string `json:"url"`
	Info
	Size int64 `json:"size"`
}

func writeJSON[T receipt | refusal](w http.ResponseWriter, status int, answer *T) {
	body, _ := json.Marshal(answer) // strings and integers always encode
	body = append(body, '\n')
	w.Header().Set("Content-Type", "application/json")
	w.Header().Set("Content-Length", strconv.Itoa(len(body)))
	w.Header().Set("Cache-Control", "no-store")
	w.WriteHeader(status)
	_, _ = w.Write(body) // fails only when nobody is left to tell
}

func refuse(w http.ResponseWriter, r *http.Request, why *refusal) {
	if why.status == http.StatusUnauthorized {
		w.Header().Set("WWW-Authenticate", "Bearer")
	}
	mayBeSending := r.ProtoMajor == 1 && r.ContentLength != 0
	if mayBeSending {
		// Otherwise net/http waits for more of the body before it sends the answer.
		w.Header().Set("Connection", "close")
	}
	writeJSON(w, why.status, why)
	if mayBeSending {
		linger(w, r)
	}
}

const lingerTime = 2 * time.Second

// linger sends the answer, then discards the body for a moment. Closing on a client that
// is still sending resets the connection, and one that reads only after it has written
// would report a network error in place of the refusal.
func linger(w http.ResponseWriter, r *http.Request) {
	conn := http.NewResponseController(w)
	if conn.EnableFullDuplex() != nil || conn.SetReadDeadline(time.Now().Add(lingerTime)) != nil || conn.Flush() != nil {
		return
	}
	_, _ = io.Copy(io.Discard, r.Body)
}
