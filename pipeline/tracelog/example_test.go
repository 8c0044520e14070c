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
	p, err := pipeline.New(pipeline.Options{Tracer: onlyKeys(tracelog.New(logger))}, history.New(history.Options{}))
	if err != nil {
		log.Fatal(err)
	}
	if err := p.Press("Mod+z"); err != nil {
		log.Fatal(err)
	}
	// Output: time=… level=DEBUG msg=keyDown arg=Ctrl+z depth=0 seen.history=… consumedBy=history duration=…
}

func onlyKeys(next pipeline.Tracer) pipeline.Tracer {
	return func(t pipeline.Trace) {
		if t.Hook == ext.KeyDown {
			next(t)
		}
	}
}
