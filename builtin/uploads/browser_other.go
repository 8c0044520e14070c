//go:build !js

package uploads

import (
	"errors"
	"fmt"

	"github.com/shale-editor/shale/view"
)

// Without a browser there are no previews and no file dialog.

const inBrowser = false

func objectURL(view.File) string { return "" }

func revokeObjectURL(string) {}

func loadImage(string) Size { return Size{} }

func pickFiles(func([]view.File)) error {
	return fmt.Errorf("picking files needs a browser; use Insert: %w", errors.ErrUnsupported)
}

func absoluteURL(url string) string { return url }
