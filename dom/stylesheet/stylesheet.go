// Package stylesheet holds the editor's default styles, for a Go server to serve as a static file.
package stylesheet

import "embed"

// FS holds one file, shale.css.
//
//go:embed shale.css
var FS embed.FS
