package embeds_test

import (
	"testing"

	"github.com/shale-editor/shale/builtin/embeds"
	"github.com/shale-editor/shale/suites/mutants/subject"
)

func TestSubjects(t *testing.T) {
	with := func(change func(*embeds.Provider)) embeds.Options {
		provider := embeds.YouTube()
		change(&provider)
		return embeds.Options{Providers: []embeds.Provider{provider}}
	}
	subject.Check(t, subject.Of(embeds.New, with(func(*embeds.Provider) {}), embeds.Options{},
		embeds.Options{Providers: []embeds.Provider{embeds.YouTube()}, IsImage: func(string) bool { return false }},
		with(func(p *embeds.Provider) { p.Name = "Other" }),
		with(func(p *embeds.Provider) { p.Origin = "https://other.example" }),
		with(func(p *embeds.Provider) { p.Player = embeds.Vimeo().Player })),
		subject.Builds{embeds.InlineImages}, subject.Builds{embeds.ImageTexts})
}
