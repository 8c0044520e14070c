// Package sealed keeps other modules from implementing an interface, so that it can gain methods.
package sealed

// Interface is embedded in such an interface.
type Interface interface{ sealed() }

// Value is embedded in its implementations.
type Value struct{}

func (Value) sealed() {}
