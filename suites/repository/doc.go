// Package repository holds the tests of the repository as a whole: its imports, its manual,
// and the documents that earlier releases saved.
package repository
