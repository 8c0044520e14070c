package main

import (
	"fmt"
	"io"
	"strings"

	"github.com/shale-editor/shale/builtin/highlights"
	"github.com/shale-editor/shale/builtin/mentions"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/pipeline"
)

type observation struct {
	doc                *model.Node
	reapplies, matches int
}

func observe(p *pipeline.Pipeline) observation {
	return observation{p.Value(), p.Explain().Reapplies, highlights.Count(p.Editor())}
}

// report prints what a step changed.
func report(out io.Writer, p *pipeline.Pipeline, before observation) {
	now := observe(p)
	head, tail := now.doc.SharedChildren(before.doc)
	for i := head; i < now.doc.ChildCount()-tail; i++ {
		fmt.Fprintf(out, "   block %d: %s\n", i, now.doc.Child(i))
	}
	if list, open := mentions.Current(p.Editor()); open {
		labels := make([]string, len(list.Items))
		for i, item := range list.Items {
			if labels[i] = item.Label; i == list.Active {
				labels[i] = "[" + item.Label + "]"
			}
		}
		fmt.Fprintf(out, "   list for %q: %s\n", list.Query, strings.Join(labels, ", "))
	}
	if now.reapplies != before.reapplies {
		fmt.Fprintf(out, "   reapplied: %s\n", p.Explain().Cause)
	}
	if now.matches != before.matches || now.reapplies != before.reapplies {
		fmt.Fprintf(out, "   matches: %d\n", now.matches)
	}
}
