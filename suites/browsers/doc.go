// Package browsers runs one set of editing scenarios in Chromium, Firefox and WebKit, with real input.
package browsers
