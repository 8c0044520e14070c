// Package manual holds the code that the manual's pages on extensions, plugins, ordering and testing quote.
// It has only tests.
package manual
