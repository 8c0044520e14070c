package embeds_test

import (
	"fmt"
	"log"
	"strings"

	"github.com/shale-editor/shale/builtin/embeds"
	"github.com/shale-editor/shale/pipeline"
	"github.com/shale-editor/shale/view"
)

func Example() {
	p, err := pipeline.New(pipeline.Options{}, embeds.New(embeds.Options{}))
	if err != nil {
		log.Fatal(err)
	}
	clipboard := view.NewData(view.PlainText, "https://youtu.be/aqz-KE-bpKQ?t=1m30s")
	if _, err := p.Paste(view.ClipboardEvent{Data: clipboard}); err != nil {
		log.Fatal(err)
	}
	fmt.Println(p.Value().Child(0).Prop("url").Text())
	// Output: https://www.youtube.com/embed/aqz-KE-bpKQ?start=90
}

func ExampleProvider() {
	ours := embeds.Provider{
		Name:   "Example TV",
		Origin: "https://player.example.com",
		Player: func(url string) (string, bool) {
			id, ok := strings.CutPrefix(url, "https://example.com/videos/")
			return "https://player.example.com/" + id, ok
		},
	}
	extension := embeds.New(embeds.Options{Providers: []embeds.Provider{ours, embeds.YouTube(), embeds.Vimeo()}})

	p, err := pipeline.New(pipeline.Options{}, extension)
	if err != nil {
		log.Fatal(err)
	}
	if err := embeds.Insert(p.Editor(), "https://example.com/videos/42"); err != nil {
		log.Fatal(err)
	}
	fmt.Println(p.Value().Child(0))
	// Output: {"type":"video","url":"https://player.example.com/42","children":[{"text":""}]}
}
