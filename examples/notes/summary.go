//go:build !js

package main

import (
	"cmp"
	"slices"
	"strings"

	"github.com/shale-editor/shale/builtin/mentions"
	"github.com/shale-editor/shale/codec"
	"github.com/shale-editor/shale/codec/plaintext"
)

const longestTitle = 80

func (n note) text() string {
	text, _ := plaintext.Export(n.Body, codec.Options{}) // its warnings are about formatting, which a search has no use for
	return text
}

// Title is the note's first line.
func (n note) Title() string {
	line, _, _ := strings.Cut(strings.TrimSpace(n.text()), "\n")
	if letters := []rune(line); len(letters) > longestTitle {
		line = string(letters[:longestTitle]) + "…"
	}
	return cmp.Or(line, "Untitled")
}

// People lists who is mentioned, each once.
func (n note) People() (names []string) {
	for _, mention := range mentions.All(n.Body) {
		names = append(names, mention.Label)
	}
	slices.Sort(names)
	return slices.Compact(names)
}

func (n note) matches(term, person string) bool {
	return strings.Contains(strings.ToLower(n.text()), strings.ToLower(term)) && (person == "" || slices.Contains(n.People(), person))
}
