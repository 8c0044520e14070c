package pipeline

import (
	"fmt"
	"slices"
	"sync"

	"github.com/shale-editor/shale/pipeline/internal/command"
	"github.com/shale-editor/shale/pipeline/internal/typing"

	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/internal/private"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
)

// Schema returns what a list of extensions declares, as a pipeline with that list would have it. It runs no hook.
// Keep the result to validate many documents, or to give to the codecs.
func Schema(extensions ...ext.Extension) (*schema.Schema, error) {
	l, err := newList(extensions, &list{})
	if err != nil {
		return nil, err
	}
	return l.schema, nil
}

// Validate checks an untrusted document against what the extensions declare, and returns every problem with
// its path. The error is for a list that a pipeline would refuse. It is safe for concurrent use.
func Validate(doc *model.Node, opts schema.Options, extensions ...ext.Extension) ([]schema.Problem, error) {
	declared, err := Schema(extensions...)
	if err != nil {
		return nil, err
	}
	return declared.Validate(doc, opts), nil
}

// Clean is [Validate], but also returns a valid document with all the text; see [schema.Schema.Clean].
func Clean(doc *model.Node, opts schema.Options, extensions ...ext.Extension) (*model.Node, []schema.Problem, error) {
	declared, err := Schema(extensions...)
	if err != nil {
		return nil, nil, err
	}
	return declared.Clean(doc, opts)
}

var paragraphOnly = sync.OnceValues(func() (*schema.Schema, error) { return schema.New() })

// collect gathers the declarations and contributions of an ordered list.
func (l *list) collect() (err error) {
	var sets []schema.Set
	for _, x := range l.ordered {
		if len(x.Elements)+len(x.Marks)+len(x.Props) > 0 {
			sets = append(sets, schema.Set{Name: x.Name, Elements: x.Elements, Marks: x.Marks, Props: x.Props})
		}
		if x.AfterChange != nil {
			l.listeners = append(l.listeners, listener{private.Site{Extension: x.Name, Hook: string(ext.AfterChange)}, x.AfterChange})
		}
		for _, c := range x.Provides {
			l.contributions = append(l.contributions, private.Given{Extension: x.Name, Contribution: private.Contribution(c)})
		}
	}
	if l.commands, err = command.Collect(l.ordered); err != nil {
		return err
	}
	if l.rules, err = typing.Collect(l.ordered); err != nil {
		return err
	}
	if l.declares = sets != nil; l.declares {
		l.schema, err = schema.New(sets...)
	} else {
		l.schema, err = paragraphOnly()
	}
	return err
}

// reportDeclarations tells the host once of each list of unknown types, and of each conflict unless the order
// of the two says that it is meant.
func (p *Pipeline) reportDeclarations(previous *list) {
	for _, err := range p.list.schema.Unresolved() {
		if !slices.ContainsFunc(previous.schema.Unresolved(), func(old error) bool { return old.Error() == err.Error() }) {
			p.ReportError(err)
		}
	}
	for _, c := range p.list.schema.Conflicts() {
		isOld := slices.ContainsFunc(previous.schema.Conflicts(), func(old schema.Conflict) bool { return old.String() == c.String() })
		switch {
		case isOld:
		case c.First == c.Second:
			p.ReportError(fmt.Errorf("%w: %s; remove one", ErrConflict, c))
		case mustPrecede(p.list.named(c.First), p.list.named(c.Second)) == "":
			p.ReportError(fmt.Errorf("%w: %s; if that is meant, list %q in the Before of %q", ErrConflict, c, c.Second, c.First))
		}
	}
}

// Wall serves the editor's transforms.
func (p *host) Wall(typ string) *schema.Element { return p.declared.Wall(typ) }

// Inserting keeps what is known of the document's kinds of element up to date.
func (p *host) Inserting(nodes []*model.Node) { p.declared.Inserting(nodes) }

// Retyping does the same.
func (p *host) Retyping(element *model.Node) { p.declared.Retyping(element) }

// reportFailure takes that of a declaration's function, whose default has stood in.
func (p *Pipeline) reportFailure(err error) {
	if p.rendering != nil {
		err = p.shared.Blamed(err)
	}
	p.reportPanic(err)
}
