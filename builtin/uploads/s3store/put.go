package s3store

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net/http"
	"time"

	"github.com/minio/minio-go/v7"

	"github.com/shale-editor/shale/builtin/uploads/server"
)

const cleanupTimeout = 15 * time.Second

// put does not use Client.PutObject, which for a stream of unknown length holds a part in
// memory for each upload and takes io.ErrUnexpectedEOF for the end of the file.
func (b *bucket) put(ctx context.Context, key string, info server.Info, body io.Reader) error {
	spool, err := newSpool(b.tempDir)
	if err == nil {
		defer spool.close()
		t := &transfer{bucket: b, object: b.prefix + key, options: objectOptions(info), spool: spool, body: body}
		err = t.run(ctx)
	}
	switch {
	case err == nil:
		return nil
	case isOutOfRoom(err):
		return fmt.Errorf("s3store: put %s: %w: %w", key, server.ErrFull, err)
	}
	return fmt.Errorf("s3store: put %s: %w", key, err)
}

// A transfer sends one file to the bucket.
type transfer struct {
	*bucket
	object  string
	options minio.PutObjectOptions
	spool   *spool
	body    io.Reader
	size    int64 // of the parts taken so far
}

func (t *transfer) nextPart() (part, error) {
	next, err := t.spool.next(t.body)
	if err == nil {
		t.size += next.Size()
	}
	return next, err
}

func (t *transfer) run(ctx context.Context) error {
	first, err := t.nextPart()
	if err != nil {
		return err
	}
	if first.Size() == partSize {
		return t.sendInParts(ctx, first)
	}
	_, err = t.core.PutObject(ctx, t.name, t.object, first, first.Size(), first.md5, first.sha256, t.options)
	return t.settle(ctx, err)
}

func (t *transfer) sendInParts(ctx context.Context, first part) error {
	id, err := t.core.NewMultipartUpload(ctx, t.name, t.object, t.options)
	if err != nil {
		return err
	}
	abort := func(ctx context.Context) error { return t.core.AbortMultipartUpload(ctx, t.name, t.object, id) }
	sent, err := t.sendParts(ctx, id, first)
	if err != nil {
		return cleanUp(ctx, err, abort)
	}
	_, err = t.core.CompleteMultipartUpload(ctx, t.name, t.object, id, sent, minio.PutObjectOptions{})
	if err == nil || t.isStored(ctx) {
		return nil
	}
	// The service may still be joining the parts. After the abort it has either finished or never will.
	return t.settle(ctx, cleanUp(ctx, err, abort))
}

func (t *transfer) sendParts(ctx context.Context, id string, current part) ([]minio.CompletePart, error) {
	var sent []minio.CompletePart
	for current.Size() > 0 {
		number := len(sent) + 1
		stored, err := t.core.PutObjectPart(ctx, t.name, t.object, id, number, current, current.Size(),
			minio.PutObjectPartOptions{Md5Base64: current.md5, Sha256Hex: current.sha256, DisableContentSha256: true})
		if err != nil {
			return nil, err
		}
		sent = append(sent, minio.CompletePart{PartNumber: number, ETag: stored.ETag})
		if current, err = t.nextPart(); err != nil {
			return nil, err
		}
	}
	return sent, nil
}

// settle takes the outcome of the request that creates the object. If only the answer was lost, the object
// is there and the put has succeeded. One that cannot be confirmed is removed, as nobody would know its key.
func (t *transfer) settle(ctx context.Context, err error) error {
	if err == nil || t.isStored(ctx) {
		return nil
	}
	return cleanUp(ctx, err, func(ctx context.Context) error {
		return t.core.RemoveObject(ctx, t.name, t.object, minio.RemoveObjectOptions{})
	})
}

func (t *transfer) isStored(ctx context.Context) bool {
	stat, err := t.core.StatObject(ctx, t.name, t.object, minio.StatObjectOptions{})
	return err == nil && stat.Size == t.size
}

// cleanUp runs undo even when ctx has ended, as it has when the client went away.
// It returns cause, with undo's failure if there is one.
func cleanUp(ctx context.Context, cause error, undo func(context.Context) error) error {
	ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), cleanupTimeout)
	defer cancel()
	if err := undo(ctx); err != nil {
		return fmt.Errorf("%w (cleaning up failed too: %w)", cause, err)
	}
	return cause
}

func isOutOfRoom(err error) bool {
	answer, _ := errors.AsType[minio.ErrorResponse](err)
	switch answer.Code {
	case "QuotaExceeded", "XMinioAdminBucketQuotaExceeded", "XMinioStorageFull":
		return true
	}
	return answer.StatusCode == http.StatusInsufficientStorage
}
