package tables_test

import (
	"fmt"
	"log"

	"github.com/shale-editor/shale/builtin/tables"
	"github.com/shale-editor/shale/pipeline"
)

func Example() {
	p, err := pipeline.New(pipeline.Options{}, tables.New(tables.Options{Rows: 1, Columns: 2}))
	if err != nil {
		log.Fatal(err)
	}
	if err := p.Run("table"); err != nil {
		log.Fatal(err)
	}
	for i, text := range []string{"Size", "Price", "Small", "4"} {
		if i > 0 {
			_ = p.Press("Tab") // in the last cell, it adds a row
		}
		_ = p.Type(text)
	}
	page, _ := p.HTML()
	fmt.Println(page)
	// Output: <table class="shale-table"><tbody><tr><th>Size</th><th>Price</th></tr><tr><td>Small</td><td>4</td></tr></tbody></table>
}
