package s3store

import (
	"crypto/md5"
	"crypto/sha256"
	"encoding/base64"
	"encoding/hex"
	"io"
	"os"
)

// partSize is the size of every part but the last. S3 wants at least 5 MiB.
const partSize = 8 << 20

// A spool holds one part at a time on disk. S3 needs a part's length and hashes before its
// bytes, and a retry needs the bytes again; in memory, that would add up over many uploads.
type spool struct {
	file     *os.File
	unlinked bool
}

// A part can be read until the spool's next one is taken.
type part struct {
	*io.SectionReader
	md5, sha256 string // in base64 and in hex, as S3 wants them
}

func newSpool(dir string) (*spool, error) {
	file, err := os.CreateTemp(dir, "shale-upload-")
	if err != nil {
		return nil, err
	}
	// Where an open file can lose its name, not even a crash leaves it behind.
	return &spool{file: file, unlinked: os.Remove(file.Name()) == nil}, nil
}

// next takes up to partSize bytes from body; fewer mean that body has ended.
func (s *spool) next(body io.Reader) (part, error) {
	md5Sum, sha256Sum := md5.New(), sha256.New()
	size, err := io.Copy(io.MultiWriter(io.NewOffsetWriter(s.file, 0), md5Sum, sha256Sum), io.LimitReader(body, partSize))
	if err != nil {
		return part{}, err
	}
	return part{
		SectionReader: io.NewSectionReader(s.file, 0, size),
		md5:           base64.StdEncoding.EncodeToString(md5Sum.Sum(nil)),
		sha256:        hex.EncodeToString(sha256Sum.Sum(nil)),
	}, nil
}

func (s *spool) close() {
	s.file.Close()
	if !s.unlinked {
		_ = os.Remove(s.file.Name())
	}
}
