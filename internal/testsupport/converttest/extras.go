package converttest

import (
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
	"pgregory.net/rapid"
)

// Extras are the parts of the standard vocabulary that a random document has only on request.
type Extras uint

// The extras. Join them with "|".
const (
	// Tables have cells of text, with headers and alignment.
	Tables Extras = 1 << iota
	// RichCells gives the cells of Tables spans, widths and blocks too.
	RichCells
	HorizontalRules
	InlineImages
	Scripts
	Titles
	AllExtras Extras = 1<<iota - 1
)

func (x Extras) script(t *rapid.T) model.Props {
	if x&Scripts == 0 || !oneIn(t, 4) {
		return model.Props{}
	}
	return model.Prop(rapid.SampledFrom(schema.Scripts()).Draw(t, "script").Name, true)
}

func (x Extras) title(t *rapid.T) model.Props {
	if x&Titles == 0 {
		return model.Props{}
	}
	return maybe(t, "title", text(t))
}

func (x Extras) image(t *rapid.T, typ string) *model.Node {
	return model.Element(typ).With(url(t), maybe(t, "alt", text(t)), maybe(t, "width", 40), maybe(t, "height", 30), x.title(t))
}

// table is ragged, and its spans collide, until it is repaired.
func (x Extras) table(t *rapid.T, depth int) *model.Node {
	return model.Element(schema.TableType, several(t, 1, 3, func() *model.Node {
		isHeader := oneIn(t, 3)
		return model.Element(schema.TableRowType, several(t, 1, 3, func() *model.Node { return x.cell(t, depth, isHeader) })...)
	})...)
}

func (x Extras) cell(t *rapid.T, depth int, isHeader bool) *model.Node {
	cell := model.Element(schema.TableCellType).With(maybe(t, "align", "left", "center", "right"))
	if isHeader || oneIn(t, 8) {
		cell = cell.With(model.Prop("header", true))
	}
	if x&RichCells != 0 {
		cell = cell.With(maybe(t, "colspan", 2, 3), maybe(t, "rowspan", 2, 3), maybe(t, "width", 80, 125))
		if oneIn(t, 3) {
			return cell.WithChildren(several(t, 1, 2, func() *model.Node { return x.block(t, depth) })...)
		}
	}
	return cell.WithChildren(x.inlines(t)...)
}
