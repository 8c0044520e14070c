package randomdoc

import (
	"math/rand/v2"

	"github.com/shale-editor/shale/model"
)

// Pair returns two documents, which need not be normalized: unrelated ones, or one and what a few edits make of it.
// They may hold the inline "a", the void inline "at" and the void block "img".
func Pair(random *rand.Rand) (from, to *model.Node) {
	draw := func() *model.Node {
		if random.IntN(4) == 0 {
			return Tree(random)
		}
		return model.Document(blocks(random, 2)...)
	}
	if from = draw(); random.IntN(3) == 0 {
		return from, draw()
	}
	to = from
	for range 1 + random.IntN(6) {
		to, _ = to.Apply(Operation(random, to)) // it fits
	}
	return from, to
}

func blocks(random *rand.Rand, depth int) []*model.Node {
	nodes := make([]*model.Node, 1+random.IntN(5))
	for i := range nodes {
		switch kind := random.IntN(8); {
		case kind == 0:
			nodes[i] = model.Element("img", model.Text("")).With(model.Prop("n", random.IntN(2)))
		case kind == 1 && depth > 0:
			nodes[i] = model.Element("box", blocks(random, depth-1)...)
		case kind == 2:
			nodes[i] = model.Element("h", line(random)...).With(model.Prop("id", model.Null()))
		default:
			nodes[i] = model.Element("p", line(random)...)
		}
	}
	return nodes
}

func line(random *rand.Rand) []*model.Node {
	parts := []string{"one ", "two ", "three", " ", "e\u0301", "😀", "日本"}
	text := func() *model.Node {
		content := ""
		for range random.IntN(4) {
			content += parts[random.IntN(len(parts))]
		}
		return model.Text(content, model.Prop("n", random.IntN(2)))
	}
	nodes := []*model.Node{text()}
	for range random.IntN(3) {
		switch random.IntN(4) {
		case 0:
			nodes = append(nodes, model.Element("a", text()))
		case 1:
			nodes = append(nodes, model.Element("at", model.Text("")).With(model.Prop("n", random.IntN(2))))
		}
		nodes = append(nodes, text())
	}
	return nodes
}
