package uploads

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"
	"time"

	"github.com/shale-editor/shale/view"
)

// Transport stores a file and returns its URL. It runs outside the editor's goroutine, several times at
// once, and must return soon after ctx ends. The text of its error is shown to the user.
type Transport = func(ctx context.Context, req Request) (url string, err error)

// Request is a file for a [Transport] to send.
type Request struct {
	// Endpoint is that of the [Options].
	Endpoint string
	// Token is the auth token, or "".
	Token string
	File  view.File
	// Progress takes the number of bytes sent so far. Any goroutine may call it, however often.
	Progress func(sent int64)
	// StallTimeout is that of the [Options].
	StallTimeout time.Duration
}

// StatusError is a server's refusal of a file. When a [Transport] returns one with the status 401,
// [Options].TokenFunc is asked anew and the file is sent once more.
type StatusError struct {
	// Status is the HTTP status.
	Status int
	// Code is the server's name for the cause, such as "too_large", and Message its words. Both may be empty.
	Code, Message string
}

func (e *StatusError) Error() string {
	if e.Message != "" {
		return e.Message
	}
	return "the server answered with status " + strconv.Itoa(e.Status)
}

// withName adds an escaped file name to the query of an endpoint.
func withName(endpoint, escaped string) string {
	endpoint, _, _ = strings.Cut(endpoint, "#")
	if strings.Contains(endpoint, "?") {
		return endpoint + "&name=" + escaped
	}
	return endpoint + "?name=" + escaped
}

func open(file view.File) (io.ReadCloser, error) {
	if file.Open == nil {
		return nil, errNoContent
	}
	content, err := file.Open()
	if err != nil {
		return nil, fmt.Errorf("the file could not be read: %w", err)
	}
	return content, nil
}

// checkURL keeps out of documents what would be useless or harmful there.
func checkURL(url string) error {
	if strings.TrimSpace(url) == "" || isBlobURL(url) || strings.Contains(url, KeyPrefix) || !view.AllowedURL(view.ImageURL, url) {
		return fmt.Errorf("%.80q is not a URL that can be stored", url)
	}
	return nil
}

// contain turns a panic in a host's function into an error: on our goroutines it would end the program.
func contain(fn func() error) (err error) {
	defer func() {
		if recovered := recover(); recovered != nil {
			err = fmt.Errorf("panic: %v", recovered)
		}
	}()
	return fn()
}

// sender is a set of options, and the token that goes with it.
type sender struct {
	Options
	// token is a lock that holds the token, and that a cancelled upload can stop waiting for.
	token chan *string
}

func newSender(opts Options) *sender {
	s := &sender{Options: opts, token: make(chan *string, 1)}
	s.token <- nil
	return s
}

func (s *sender) send(ctx context.Context, file view.File, progress func(int64)) (url string, err error) {
	err = contain(func() error {
		req := Request{Endpoint: s.Endpoint, File: file, Progress: progress, StallTimeout: s.StallTimeout}
		url, err = s.attempt(ctx, req)
		if refusal, ok := errors.AsType[*StatusError](err); ok && refusal.Status == 401 && s.TokenFunc != nil {
			progress(0)
			url, err = s.attempt(ctx, req)
		}
		if err != nil {
			return err
		}
		return checkURL(url)
	})
	return url, err
}

func (s *sender) attempt(ctx context.Context, req Request) (string, error) {
	if err := ctx.Err(); err != nil {
		return "", err
	}
	if s.TokenFunc == nil {
		req.Token = s.Token
		return s.Transport(ctx, req)
	}
	var used *string
	err := s.withToken(ctx, func(kept **string) error {
		if *kept == nil {
			token, err := s.TokenFunc(ctx)
			if err != nil {
				return fmt.Errorf("getting a token: %w", err)
			}
			*kept = &token
		}
		used = *kept
		return ctx.Err()
	})
	if err != nil {
		return "", err
	}
	req.Token = *used
	url, err := s.Transport(ctx, req)
	if err != nil && ctx.Err() == nil {
		// Not only on a 401: a browser that is refused in mid-send may see just a broken connection.
		_ = s.withToken(ctx, func(kept **string) error {
			if *kept == used { // or else another upload has renewed it
				*kept = nil
			}
			return nil
		})
	}
	return url, err
}

func (s *sender) withToken(ctx context.Context, fn func(kept **string) error) error {
	select {
	case kept := <-s.token:
		defer func() { s.token <- kept }()
		return fn(&kept)
	case <-ctx.Done():
		return ctx.Err()
	}
}
