// Package core holds the benchmarks of the model, the editor and the pipeline.
// Each reports a ratio between things measured in the same run; see docs/performance.md.
package core
