package storetest

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"log/slog"
	"net"
	"net/http"
	"net/http/httptest"
	"net/url"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/builtin/uploads/server"
)

// Secret signs the tokens of every [Site].
const Secret = "a secret that is only for the tests"

// Site is an upload handler on loopback, at every path.
type Site struct {
	*httptest.Server
	Handler *server.Handler
}

// Serve starts a site that lasts as long as the test. It logs nothing unless opts has a Logger.
func Serve(t testing.TB, opts server.Options) *Site {
	t.Helper()
	opts.Secret = []byte(Secret)
	if opts.Logger == nil {
		opts.Logger = slog.New(slog.DiscardHandler)
	}
	handler, err := server.New(opts)
	require.NoError(t, err)
	site := &Site{Server: httptest.NewServer(handler), Handler: handler}
	t.Cleanup(site.Close)
	return site
}

// Answer is a response, read to its end. The tagged fields are set when it is JSON.
type Answer struct {
	Status int         `json:"-"`
	Header http.Header `json:"-"`
	Body   []byte      `json:"-"`

	URL     string `json:"url"`
	Name    string `json:"name"`
	Type    string `json:"type"`
	Size    int64  `json:"size"`
	Code    string `json:"code"`
	Message string `json:"message"`
}

// Read consumes and closes a response.
func Read(t testing.TB, response *http.Response) Answer {
	t.Helper()
	defer response.Body.Close()
	body, err := io.ReadAll(response.Body)
	require.NoError(t, err)
	answer := Answer{Status: response.StatusCode, Header: response.Header, Body: body}
	if len(body) > 0 && response.Header.Get("Content-Type") == "application/json" {
		require.NoError(t, json.Unmarshal(body, &answer))
	}
	return answer
}

// Do sends a request to a path of the site; headers are names and values in turn.
func (s *Site) Do(t testing.TB, method, path string, body io.Reader, headers ...string) Answer {
	t.Helper()
	request, err := http.NewRequestWithContext(t.Context(), method, s.URL+path, body)
	require.NoError(t, err)
	for i := 0; i < len(headers); i += 2 {
		request.Header.Set(headers[i], headers[i+1])
	}
	response, err := s.Client().Do(request)
	require.NoError(t, err)
	return Read(t, response)
}

// Bearer returns a valid Authorization header.
func (s *Site) Bearer() string { return "Bearer " + s.Handler.Token(time.Hour) }

// Upload posts a file to /files/ with a valid token.
func (s *Site) Upload(t testing.TB, name string, body io.Reader) Answer {
	t.Helper()
	return s.Do(t, http.MethodPost, "/files/?name="+url.QueryEscape(name), body, "Authorization", s.Bearer())
}

// Get fetches a path.
func (s *Site) Get(t testing.TB, path string, headers ...string) Answer {
	t.Helper()
	return s.Do(t, http.MethodGet, path, nil, headers...)
}

// Begin sends only the headers of an upload of size bytes, and leaves the rest to the test.
func (s *Site) Begin(t testing.TB, authorization string, size int) *net.TCPConn {
	t.Helper()
	conn, err := net.DialTCP("tcp", nil, s.Listener.Addr().(*net.TCPAddr))
	require.NoError(t, err)
	t.Cleanup(func() { conn.Close() })
	require.NoError(t, conn.SetDeadline(time.Now().Add(time.Minute))) // fail rather than hang
	_, err = fmt.Fprintf(conn, "POST /files/ HTTP/1.1\r\nHost: test\r\nAuthorization: %s\r\nContent-Length: %d\r\n\r\n", authorization, size)
	require.NoError(t, err)
	return conn
}

// Await reads the answer to an upload made with [Site.Begin].
func Await(t testing.TB, conn net.Conn) Answer {
	t.Helper()
	response, err := http.ReadResponse(bufio.NewReader(conn), nil)
	require.NoError(t, err)
	return Read(t, response)
}
