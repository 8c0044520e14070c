// Package inbrowser tests in Chromium what the uploads extension can do only in a browser.
package inbrowser
