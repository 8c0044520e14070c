package uploads

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"time"

	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/view"
)

// Options configure [New].
type Options struct {
	// Endpoint is the URL that files are posted to. Outside a browser it must be absolute. Default: "/files/".
	Endpoint string
	// Token is the auth token, if it never changes. Default: none.
	Token string
	// TokenFunc gets the auth token, and takes the place of Token. It runs outside the editor's goroutine and
	// may block until ctx ends. Its answer is kept until an upload fails or the extensions are reapplied.
	TokenFunc func(ctx context.Context) (string, error)
	// Transport sends a file. Default: [Send].
	Transport Transport
	// StallTimeout fails an upload when [Send] has neither sent a byte nor had its answer for this long.
	// A negative value waits for ever. Default: one minute.
	StallTimeout time.Duration
	// Concurrency is the most uploads that run at once. Default: 3.
	Concurrency int

	// MaxInitialSize is the box that a new image is scaled down to fit.
	// Default: MaxResizeWidth wide, and of any height.
	MaxInitialSize Size
	// MinResizeWidth is the least that an image can be resized to. A narrower one has no handles. Default: 100.
	MinResizeWidth int
	// MaxResizeWidth is the most that an image can be resized to. Default: 1280.
	MaxResizeWidth int

	// Image and Attachment make the block for a file, once, on the editor's goroutine. It must hold the key
	// where the URL belongs, in a property of its own or of an element below it. Image is called when the
	// size has been read; until then a plain "image" keeps the place. Default, and for a nil result:
	// an "image" with url, width and height, or an "attachment" with url, name and size.
	Image, Attachment func(file Incoming) *model.Node

	// Initial holds uploads that the editor knows from the start, for tests and demos. Each Key must begin
	// with [KeyPrefix]. They stay as first given until they are cancelled or retried. Default: none.
	Initial []Upload
}

// Incoming is a file that needs an element.
type Incoming struct {
	// Key stands for the file's URL.
	Key string
	// File has its name as [schema.VisibleName] gives it.
	File view.File
	// Original is an image's own size, and Initial that size within [Options].MaxInitialSize.
	// Both are zero for an attachment, and for an image that could not be read.
	Original, Initial Size
}

// Size is a width and a height in CSS pixels.
type Size struct{ Width, Height int }

func (o Options) withDefaults() Options {
	positive := func(n, otherwise int) int { return cmp.Or(max(n, 0), otherwise) }
	o.Endpoint = cmp.Or(o.Endpoint, "/files/")
	if o.Transport == nil {
		o.Transport = Send
	}
	o.Concurrency = positive(o.Concurrency, 3)
	o.MaxResizeWidth = positive(o.MaxResizeWidth, max(1280, o.MinResizeWidth))
	o.MinResizeWidth = positive(o.MinResizeWidth, min(100, o.MaxResizeWidth))
	o.MaxInitialSize = Size{positive(o.MaxInitialSize.Width, o.MaxResizeWidth), positive(o.MaxInitialSize.Height, math.MaxInt32)}
	return o
}

func (o Options) check() error {
	if o.MinResizeWidth > o.MaxResizeWidth {
		return fmt.Errorf("MinResizeWidth, %d, is above MaxResizeWidth, %d", o.MinResizeWidth, o.MaxResizeWidth)
	}
	for _, u := range o.Initial {
		if keyAt(u.Key) != u.Key || u.Key == "" {
			return fmt.Errorf("the initial upload %q needs a key of %q and then letters, digits, - or _", u.Key, KeyPrefix)
		}
		if u.Status == Done {
			if err := checkURL(u.URL); err != nil {
				return fmt.Errorf("the initial upload %q: %w", u.Key, err)
			}
		}
	}
	return nil
}

// keysOf makes a dependency key of uploads, whose functions would always count as changed.
func keysOf(uploads []Upload) []string {
	var keys []string
	for _, u := range uploads {
		keys = append(keys, u.Key)
	}
	return keys
}

// within scales s down to fit a box.
func (s Size) within(box Size) Size {
	if s.Width <= box.Width && s.Height <= box.Height {
		return s
	}
	return s.scaled(min(float64(box.Width)/float64(s.Width), float64(box.Height)/float64(s.Height)))
}

func (s Size) withWidth(width int) Size { return s.scaled(float64(width) / float64(s.Width)) }

// scaled keeps a side that is unknown at zero, and any other above it.
func (s Size) scaled(factor float64) Size {
	side := func(n int) int { return max(int(math.Round(float64(n)*factor)), min(n, 1)) }
	return Size{side(s.Width), side(s.Height)}
}

// props are the sides that are known.
func (s Size) props() (props model.Props) {
	if s.Width > 0 {
		props = model.Prop("width", s.Width)
	}
	if s.Height > 0 {
		props = props.Merge(model.Prop("height", s.Height))
	}
	return props
}
