// Package events is what the view and the controls share in listening to a page.
package events
