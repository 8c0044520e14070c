// Package properties tests the whole system, the core with every builtin, under random edits, random
// updates of the extension list and injected failures. It has only tests.
package properties
