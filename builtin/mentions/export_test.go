package mentions

import (
	"github.com/shale-editor/shale/builtin/suggest"
	"github.com/shale-editor/shale/pipeline"
)

// These let match_test.go, which is as it was released, test the matching that package suggest does for mentions.

var fold = suggest.Fold

func foldLabels([]Item) []string { return nil }

func matching(items []Item, _ []string, query string, limit int) []Item {
	p, err := pipeline.New(pipeline.Options{}, New(Options{Items: items, Limit: limit}))
	if err == nil {
		err = p.Type("@" + query)
	}
	if err != nil {
		panic(err)
	}
	list, _ := Current(p.Editor())
	return list.Items
}
