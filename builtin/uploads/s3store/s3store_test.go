package s3store_test

import (
	"bytes"
	"fmt"
	"io"
	"math"
	"net/http"
	"net/http/httptest"
	"os"
	"path"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/johannesboyne/gofakes3"
	"github.com/johannesboyne/gofakes3/backend/s3mem"
	"github.com/minio/minio-go/v7"
	"github.com/minio/minio-go/v7/pkg/credentials"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/builtin/uploads/s3store"
	"github.com/shale-editor/shale/builtin/uploads/server"
	"github.com/shale-editor/shale/internal/testsupport/storetest"
)

const bucket = "documents"

// An interceptor stands between the store and the fake S3, to make it misbehave.
type interceptor func(w http.ResponseWriter, r *http.Request, s3 http.Handler)

func passOn(w http.ResponseWriter, r *http.Request, s3 http.Handler) { s3.ServeHTTP(w, r) }

// startFake serves one empty bucket on loopback.
func startFake(intercept interceptor) *httptest.Server {
	backend := s3mem.New()
	if err := backend.CreateBucket(bucket); err != nil {
		panic(err)
	}
	s3 := gofakes3.New(backend).Server()
	return httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) { intercept(w, r, s3) }))
}

func fakeOptions(t testing.TB, intercept interceptor) s3store.Options {
	t.Helper()
	fake := startFake(intercept)
	t.Cleanup(fake.Close)
	client, err := minio.New(fake.Listener.Addr().String(), &minio.Options{
		Creds: credentials.NewStaticV4("id", "key", ""), Region: "us-east-1", MaxRetries: 2,
	})
	require.NoError(t, err)
	return s3store.Options{Client: client, Bucket: bucket, Prefix: "uploads/", TempDir: t.TempDir()}
}

func newStore(t testing.TB, opts s3store.Options) server.Store {
	t.Helper()
	store, err := s3store.New(t.Context(), opts)
	require.NoError(t, err)
	return store
}

// contents lists objects, unfinished multipart uploads and temporary files.
func contents(t *testing.T, opts s3store.Options) (names []string) {
	t.Helper()
	for object := range opts.Client.ListObjects(t.Context(), bucket, minio.ListObjectsOptions{Recursive: true}) {
		require.NoError(t, object.Err)
		names = append(names, object.Key)
	}
	for upload := range opts.Client.ListIncompleteUploads(t.Context(), bucket, "", true) {
		// gofakes3 answers so for a bucket that never had a multipart upload.
		if minio.ToErrorResponse(upload.Err).Code != minio.NoSuchUpload {
			require.NoError(t, upload.Err)
			names = append(names, "unfinished "+upload.Key)
		}
	}
	spools, err := os.ReadDir(opts.TempDir)
	require.NoError(t, err)
	for _, spool := range spools {
		names = append(names, spool.Name())
	}
	return names
}

func fail(w http.ResponseWriter, r *http.Request, status int, code string) {
	_, _ = io.Copy(io.Discard, r.Body)
	w.WriteHeader(status)
	fmt.Fprintf(w, "<Error><Code>%s</Code><Message>%[1]s</Message></Error>", code)
}

func TestStoreMeetsTheContract(t *testing.T) {
	storetest.Run(t, func(t *testing.T) storetest.Storage {
		var room atomic.Int64
		room.Store(math.MaxInt64)
		opts := fakeOptions(t, func(w http.ResponseWriter, r *http.Request, s3 http.Handler) {
			if r.Method == http.MethodPut && room.Add(-r.ContentLength) < 0 {
				fail(w, r, http.StatusInsufficientStorage, "XMinioStorageFull")
				return
			}
			s3.ServeHTTP(w, r)
		})
		return storetest.Storage{
			Open:     func() server.Store { return newStore(t, opts) },
			Contents: func() []string { return contents(t, opts) },
			SetRoom:  room.Store,
		}
	})
}

func TestNewNamesWhatIsWrong(t *testing.T) {
	good := fakeOptions(t, passOn)
	denied := fakeOptions(t, func(w http.ResponseWriter, r *http.Request, _ http.Handler) {
		fail(w, r, http.StatusForbidden, "AccessDenied")
	})
	for want, opts := range map[string]s3store.Options{
		"needs a Client":                  {Bucket: bucket},
		"and a Bucket":                    {Client: good.Client},
		`bucket "other" does not exist`:   {Client: good.Client, Bucket: "other"},
		`cannot reach bucket "documents"`: denied,
		"TempDir":                         {Client: good.Client, Bucket: bucket, TempDir: filepath.Join(good.TempDir, "absent")},
	} {
		_, err := s3store.New(t.Context(), opts)
		assert.ErrorContains(t, err, want)
	}
}

func TestObjectIsUnderThePrefixAndHarmlessIfServedDirectly(t *testing.T) {
	opts := fakeOptions(t, passOn)
	site := storetest.Serve(t, server.Options{Store: newStore(t, opts)})
	object := "uploads/" + path.Base(site.Upload(t, "page.html", strings.NewReader("<html>")).URL)
	assert.Equal(t, []string{object}, contents(t, opts))
	stat, err := opts.Client.StatObject(t.Context(), bucket, object, minio.StatObjectOptions{})
	require.NoError(t, err)
	assert.Equal(t, "application/octet-stream", stat.ContentType)
}

func TestPartIsSentAgainAfterAPassingFault(t *testing.T) {
	var failed atomic.Bool
	opts := fakeOptions(t, func(w http.ResponseWriter, r *http.Request, s3 http.Handler) {
		if r.URL.Query().Get("partNumber") == "2" && !failed.Swap(true) {
			fail(w, r, http.StatusServiceUnavailable, "SlowDown")
			return
		}
		s3.ServeHTTP(w, r)
	})
	site := storetest.Serve(t, server.Options{Store: newStore(t, opts)})
	content := bytes.Repeat([]byte("nine byte"), 1<<20)
	got := site.Get(t, site.Upload(t, "a", bytes.NewReader(content)).URL)
	assert.True(t, failed.Load())
	assert.True(t, bytes.Equal(content, got.Body))
}

// losingAnswers carries out the request that creates an object, but fails it. blind also fails every look at an object.
func losingAnswers(blind bool) interceptor {
	return func(w http.ResponseWriter, r *http.Request, s3 http.Handler) {
		switch inParts := r.URL.Query().Has("uploadId"); {
		case r.Method == http.MethodPut && !inParts, r.Method == http.MethodPost && inParts:
			s3.ServeHTTP(httptest.NewRecorder(), r)
			fail(w, r, http.StatusBadGateway, "BadGateway")
		case blind && r.Method == http.MethodHead && strings.Contains(r.URL.Path, "uploads/"):
			w.WriteHeader(http.StatusForbidden)
		default:
			s3.ServeHTTP(w, r)
		}
	}
}

func TestObjectIsKeptWhenOnlyTheAnswerWasLost(t *testing.T) {
	site := storetest.Serve(t, server.Options{Store: newStore(t, fakeOptions(t, losingAnswers(false)))})
	for _, size := range []int{1, 9 << 20} {
		stored := site.Upload(t, "a", bytes.NewReader(make([]byte, size)))
		require.Equal(t, http.StatusCreated, stored.Status)
		assert.Equal(t, size, len(site.Get(t, stored.URL).Body))
	}
}

func TestObjectWhoseCreationCannotBeConfirmedIsRemoved(t *testing.T) {
	opts := fakeOptions(t, losingAnswers(true))
	site := storetest.Serve(t, server.Options{Store: newStore(t, opts)})
	for _, size := range []int{1, 9 << 20} {
		assert.Equal(t, "internal", site.Upload(t, "a", bytes.NewReader(make([]byte, size))).Code)
		assert.Empty(t, contents(t, opts))
	}
}

func TestOnlyTheRangeIsFetched(t *testing.T) {
	fetched := make(chan string, 100)
	var ignoresRanges atomic.Bool
	store := newStore(t, fakeOptions(t, func(w http.ResponseWriter, r *http.Request, s3 http.Handler) {
		if r.Method == http.MethodGet {
			fetched <- r.Header.Get("Range")
		}
		if ignoresRanges.Load() {
			r.Header.Del("Range")
		}
		s3.ServeHTTP(w, r)
	}))
	site := storetest.Serve(t, server.Options{Store: store})
	content := bytes.Repeat([]byte("nine byte"), 100_000)
	url := site.Upload(t, "a", bytes.NewReader(content)).URL
	site.Do(t, http.MethodHead, url, nil)
	for spec, span := range map[string][2]int{
		"bytes=1000-1099": {1000, 1099}, "bytes=0-0": {0, 0}, "bytes=5-300000": {5, 300_000}, "bytes=-7": {899_993, 899_999}, "": {0, 899_999},
	} {
		assert.True(t, bytes.Equal(content[span[0]:span[1]+1], site.Get(t, url, "Range", spec).Body), spec)
		require.Len(t, fetched, 1, spec)
		assert.Equal(t, fmt.Sprintf("bytes=%d-%d", span[0], span[1]), <-fetched)
	}

	file, _, err := store.Open(t.Context(), path.Base(url))
	require.NoError(t, err)
	defer file.Close()
	_, err = io.ReadFull(file, make([]byte, 100))
	require.NoError(t, err)
	assert.Equal(t, "bytes=0-99", <-fetched, "for a reader that does not say what it wants")
	_, err = io.Copy(io.Discard, file)
	require.NoError(t, err)
	assert.Less(t, len(fetched), 5)

	ignoresRanges.Store(true)
	assert.Equal(t, "byte", string(site.Get(t, url, "Range", "bytes=14-17").Body))
}

func TestRefusalsByTheServiceAreToldApart(t *testing.T) {
	opts := fakeOptions(t, func(w http.ResponseWriter, r *http.Request, s3 http.Handler) {
		switch {
		case !strings.Contains(r.URL.Path, "uploads/"):
			s3.ServeHTTP(w, r)
		case r.Method == http.MethodPut:
			fail(w, r, http.StatusForbidden, "QuotaExceeded")
		default:
			fail(w, r, http.StatusForbidden, "AccessDenied")
		}
	})
	site := storetest.Serve(t, server.Options{Store: newStore(t, opts)})
	assert.Equal(t, "storage_full", site.Upload(t, "a", strings.NewReader("x")).Code)
	assert.Equal(t, "internal", site.Get(t, "/"+strings.Repeat("f", 32)).Code)
}

func BenchmarkUpload1GiB(b *testing.B) {
	// gofakes3 would hold the parts in the memory being measured, so they are discarded.
	opts := fakeOptions(b, func(w http.ResponseWriter, r *http.Request, s3 http.Handler) {
		if !r.URL.Query().Has("uploadId") {
			s3.ServeHTTP(w, r)
			return
		}
		_, _ = io.Copy(io.Discard, r.Body)
		fmt.Fprintf(w, "<CompleteMultipartUploadResult><Bucket>%s</Bucket></CompleteMultipartUploadResult>", bucket)
	})
	storetest.MeasureMemory(b, newStore(b, opts))
}
