// Package cases holds faults that users have met across several packages, each as a test. It has only tests.
package cases
