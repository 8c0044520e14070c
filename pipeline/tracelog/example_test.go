package tracelog_test

import (
	"log"
	"log/slog"
	"os"

	"github.com/shale-editor/shale/builtin/history"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/pipeline"
	"github.com/shale-editor/shale/pipeline/tracelog"
)

func Example() {
	withoutTimes := func(_ []string, a slog.Attr) slog.Attr {
		if kind := a.Value.Kind(); kind == slog.KindTime || kind == slog.KindDuration {
			return slog.String(a.Key, "…")
		}
		return a
	}
	logger := slog.New(slog.NewTextHandler(os.Stdout, &slog.HandlerOptions{Level: slog.LevelDebug, ReplaceAttr: withoutTimes}))
	opts := pipeline.Options{Tracer: tracelog.New(logger), TraceHooks: []ext.Hook{ext.KeyDown}}
	p, err := pipeline.New(opts, history.New(history.Options{}))
	if err != nil {
		log.Fatal(err)
	}
	if err := p.Press("Mod+z"); err != nil {
		log.Fatal(err)
	}
	// Output: time=… level=DEBUG msg=keyDown arg=Ctrl+z depth=0 seen.history=… consumedBy=history duration=…
}
