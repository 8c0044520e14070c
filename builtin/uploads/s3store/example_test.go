package s3store_test

import (
	"context"
	"crypto/rand"
	"fmt"
	"log"
	"net/http"
	"net/http/httptest"
	"strings"
	"time"

	"github.com/minio/minio-go/v7"
	"github.com/minio/minio-go/v7/pkg/credentials"

	"github.com/shale-editor/shale/builtin/uploads/s3store"
	"github.com/shale-editor/shale/builtin/uploads/server"
)

func Example() {
	// A real host reads these from its configuration.
	fake := startFake(passOn)
	defer fake.Close()
	endpoint, useTLS, accessKey, secretKey := fake.Listener.Addr().String(), false, "id", "key"
	ctx, secret := context.Background(), []byte(rand.Text()+rand.Text())

	client, err := minio.New(endpoint, &minio.Options{
		Creds:  credentials.NewStaticV4(accessKey, secretKey, ""),
		Secure: useTLS,
	})
	if err != nil {
		log.Fatal(err)
	}
	store, err := s3store.New(ctx, s3store.Options{Client: client, Bucket: "documents", Prefix: "uploads/"})
	if err != nil {
		log.Fatal(err)
	}
	files, err := server.New(server.Options{Secret: secret, Store: store})
	if err != nil {
		log.Fatal(err)
	}

	upload := httptest.NewRequest(http.MethodPost, "/files/?name=note.txt", strings.NewReader("Kept in the bucket"))
	upload.Header.Set("Authorization", "Bearer "+files.Token(time.Minute))
	stored, fetched := httptest.NewRecorder(), httptest.NewRecorder()
	files.ServeHTTP(stored, upload)
	files.ServeHTTP(fetched, httptest.NewRequest(http.MethodGet, stored.Header().Get("Location"), nil))
	fmt.Println(fetched.Body)
	// Output: Kept in the bucket
}
