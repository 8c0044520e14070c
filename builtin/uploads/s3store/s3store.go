// Package s3store keeps uploads in an S3-compatible bucket, so that several machines can
// share them. Give the result of [New] to the upload server as its Store.
//
// Memory use does not grow with a file's size: each upload passes through a temporary
// file of at most 8 MiB, one part at a time. S3 allows 10,000 parts, so about 78 GiB a file.
package s3store

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"net/url"

	"github.com/minio/minio-go/v7"

	"github.com/shale-editor/shale/builtin/uploads/server"
)

// Options configures the store. Client and Bucket are required.
type Options struct {
	// Client holds the service's address, the credentials and the retry policy.
	Client *minio.Client

	// Bucket names a bucket that exists already. It can and should be private.
	Bucket string

	// Prefix is put before each key as it is, so "uploads/" makes a folder.
	// The default is none.
	Prefix string

	// TempDir holds the part of each upload that is on its way to the bucket.
	// The default is [os.TempDir].
	TempDir string
}

// New returns a store on the bucket. It checks that the bucket can be reached and TempDir
// written, so that a mistake shows at start-up; ctx bounds only that check.
func New(ctx context.Context, opts Options) (server.Store, error) {
	if opts.Client == nil || opts.Bucket == "" {
		return server.Store{}, errors.New("s3store: Options needs a Client and a Bucket")
	}
	probe, err := newSpool(opts.TempDir)
	if err != nil {
		return server.Store{}, fmt.Errorf("s3store: cannot write to TempDir: %w", err)
	}
	probe.close()
	exists, err := opts.Client.BucketExists(ctx, opts.Bucket)
	if err != nil {
		return server.Store{}, fmt.Errorf("s3store: cannot reach bucket %q: %w", opts.Bucket, err)
	}
	if !exists {
		return server.Store{}, fmt.Errorf("s3store: bucket %q does not exist", opts.Bucket)
	}
	b := &bucket{core: minio.Core{Client: opts.Client}, name: opts.Bucket, prefix: opts.Prefix, tempDir: opts.TempDir}
	return server.Store{Put: b.put, Open: b.open}, nil
}

type bucket struct {
	core                  minio.Core
	name, prefix, tempDir string
}

const (
	nameHeader = "X-Amz-Meta-Name"
	typeHeader = "X-Amz-Meta-Type"
)

func objectOptions(info server.Info) minio.PutObjectOptions {
	return minio.PutObjectOptions{
		// Should the bucket ever be served directly, no object runs as a page.
		ContentType:        "application/octet-stream",
		ContentDisposition: "attachment",
		// Metadata travels in headers, which keep only ASCII and fold spaces.
		UserMetadata: map[string]string{nameHeader: url.QueryEscape(info.Name), typeHeader: url.QueryEscape(info.Type)},
		// The spool has the hash already, and not every service reads chunked signatures.
		DisableContentSha256: true,
	}
}

func (b *bucket) open(ctx context.Context, key string) (io.ReadSeekCloser, server.Info, error) {
	stat, err := b.core.StatObject(ctx, b.name, b.prefix+key, minio.StatObjectOptions{})
	if minio.ToErrorResponse(err).Code == minio.NoSuchKey {
		err = fs.ErrNotExist
	}
	name, nameErr := url.QueryUnescape(stat.Metadata.Get(nameHeader))
	mediaType, typeErr := url.QueryUnescape(stat.Metadata.Get(typeHeader))
	if err := errors.Join(err, nameErr, typeErr); err != nil {
		return nil, server.Info{}, fmt.Errorf("s3store: open %s: %w", key, err)
	}
	return &object{bucket: b, ctx: ctx, key: b.prefix + key, size: stat.Size}, server.Info{Name: name, Type: mediaType}, nil
}
