package convert

import (
	"slices"

	"github.com/shale-editor/shale/codec"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
)

// Finish turns what an importer read into its results: a document that is fitted to the options' schema.
func (j *Job) Finish(nodes []*model.Node) (*model.Node, []codec.Warning, error) {
	target := j.Kinds
	if j.Schema != nil {
		target = j.withRuledTypes(j.Schema.Reporting(j.warnOfFailure))
	}
	if !j.allFlow(nodes, false) {
		nodes = j.nest(j.lines(nodes, false))
	} else if len(nodes) > 0 {
		nodes = []*model.Node{Paragraph.WithChildren(nodes...)}
	}
	doc := target.Repair(model.Document(target.Fit(nodes, j.allowsOrWarns)...))
	if deeperThan(doc, j.Limits.MaxDepth) {
		return nil, nil, j.TooDeep()
	}
	return doc, j.Warnings, nil
}

// FinishLines is Finish for bare paragraphs of one bare text, which hardly any schema has to fit or repair.
func (j *Job) FinishLines(lines []*model.Node) (*model.Node, []codec.Warning, error) {
	if j.Limits.MaxDepth < 2 || slices.ContainsFunc(j.Kinds.Props(schema.ParagraphType), func(p schema.Prop) bool { return p.Required }) {
		return j.Finish(lines)
	}
	return model.Document(lines...), j.Warnings, nil
}

// allowsOrWarns reports whether a problem may stay in an imported document, and warns of one that is mended.
func (j *Job) allowsOrWarns(p schema.Problem) bool {
	keepsUnknown := j.Schema == nil
	switch p.Kind {
	case schema.UnknownType:
		if keepsUnknown {
			return true
		}
		j.Warn("the schema has no type %.60q, so only its content was kept", p.Name)
	case schema.UnknownMark:
		if keepsUnknown || j.ruledMarks[p.Name] {
			return true
		}
		j.Warn("the schema has no mark %.60q, so it was left out", p.Name)
	case schema.UnknownProp:
		if keepsUnknown || j.HasRule(p.Node.Type()) {
			return true
		}
		j.Warn("the schema has no property %.60q, so it was left out", p.Name)
	default:
		j.Warn("%s, so it was left out", p.Message)
	}
	return false
}

func deeperThan(n *model.Node, depth int) bool {
	for _, child := range n.Children() {
		if depth == 0 || deeperThan(child, depth-1) {
			return true
		}
	}
	return false
}
