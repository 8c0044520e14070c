// Package stylesheet holds the look of package ui, for a Go server to serve as a static file.
package stylesheet

import "embed"

// FS holds one file, shale-ui.css.
//
//go:embed shale-ui.css
var FS embed.FS
