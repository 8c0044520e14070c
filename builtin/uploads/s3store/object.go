package s3store

import (
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/minio/minio-go/v7"
)

// readAhead is how many times what has been read in a row is asked for next, by a reader that did not say how much it wants.
const readAhead = 8

// An object reads a stored file by ranges. minio's own asks for everything from its position on.
type object struct {
	*bucket
	ctx  context.Context
	key  string
	size int64

	// The reader went to start, has come to position, and said that it would stop at wanted.
	start, position, wanted int64
	// body has the bytes from position to end.
	body io.ReadCloser
	end  int64
}

// WillRead has the next n bytes fetched in one request.
func (o *object) WillRead(n int64) { o.wanted = o.position + n }

func (o *object) Read(p []byte) (int, error) {
	if o.position >= o.size {
		return 0, io.EOF
	}
	if len(p) == 0 {
		return 0, nil
	}
	if o.body == nil {
		if err := o.fetch(int64(len(p))); err != nil {
			return 0, fmt.Errorf("s3store: read %s: %w", o.key, err)
		}
	}
	n, err := o.body.Read(p[:min(int64(len(p)), o.end-o.position)])
	o.position += int64(n)
	switch {
	case o.position == o.end:
		return n, o.Close()
	case err == nil:
		return n, nil
	case errors.Is(err, io.EOF):
		err = io.ErrUnexpectedEOF
	}
	return n, fmt.Errorf("s3store: read %s: %w", o.key, errors.Join(err, o.Close()))
}

func (o *object) fetch(atLeast int64) error {
	end := o.wanted
	if end <= o.position {
		end = o.position + max(atLeast, readAhead*(o.position-o.start))
	}
	end = min(end, o.size)
	var opts minio.GetObjectOptions
	if err := opts.SetRange(o.position, end-1); err != nil {
		return err
	}
	body, _, header, err := o.core.GetObject(o.ctx, o.name, o.key, opts)
	if err != nil {
		return err
	}
	if header.Get("Content-Range") == "" { // HTTP lets a service, or a proxy before it, send the whole
		if _, err := io.CopyN(io.Discard, body, o.position); err != nil {
			return errors.Join(err, body.Close())
		}
		end = o.size
	}
	o.body, o.end = body, end
	return nil
}

func (o *object) Seek(offset int64, whence int) (int64, error) {
	switch whence {
	case io.SeekCurrent:
		offset += o.position
	case io.SeekEnd:
		offset += o.size
	}
	if offset < 0 {
		return 0, fmt.Errorf("s3store: seek in %s: the position %d is negative", o.key, offset)
	}
	if offset == o.position {
		return offset, nil
	}
	o.start, o.position, o.wanted = offset, offset, 0
	return offset, o.Close()
}

// Close ends the running request, if there is one.
func (o *object) Close() error {
	body := o.body
	if o.body = nil; body == nil {
		return nil
	}
	return body.Close()
}
