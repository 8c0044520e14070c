// Package tracelog sends a pipeline's traces to log/slog. It stands apart so that a browser build
// that does not log need not carry slog.
package tracelog

import (
	"context"
	"log/slog"

	"github.com/shale-editor/shale/pipeline"
)

// New returns a tracer that logs each call at the debug level, and a failed one as an error.
func New(logger *slog.Logger) pipeline.Tracer {
	return func(t pipeline.Trace) {
		level, ctx := slog.LevelDebug, context.Background()
		if t.Err != nil {
			level = slog.LevelError
		}
		if !logger.Enabled(ctx, level) {
			return
		}
		steps := make([]slog.Attr, len(t.Steps))
		for i, step := range t.Steps {
			steps[i] = slog.Duration(step.Extension, step.Duration)
		}
		attrs := []slog.Attr{
			slog.String("arg", t.Arg), slog.Int("depth", t.Depth), {Key: "seen", Value: slog.GroupValue(steps...)},
			slog.String("consumedBy", t.ConsumedBy), slog.Duration("duration", t.Duration),
		}
		if t.Err != nil {
			attrs = append(attrs, slog.String("error", t.Err.Error()))
		}
		logger.LogAttrs(ctx, level, string(t.Hook), attrs...)
	}
}
