// Command readmes takes real Markdown through JSON and back, and counts the files that still render the same.
//
//	go run ./suites/readmes [-v] [-name PATTERN] [FOLDER...]
//
// With no folder it reads the README of each module that this one depends on, from the module cache. It fails if
// a file renders differently and no warning said so.
package main

import (
	"errors"
	"flag"
	"fmt"
	"io/fs"
	"log"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"github.com/shale-editor/shale/codec"
	"github.com/shale-editor/shale/codec/markdown"
	"github.com/shale-editor/shale/codec/stored"
	"github.com/shale-editor/shale/internal/testsupport/gfm"
	"github.com/shale-editor/shale/schema"
)

func main() {
	log.SetFlags(0)
	verbose := flag.Bool("v", false, "also show the files that differ with a warning")
	pattern := flag.String("name", "readme*.md", "the names to look for, in lower case")
	flag.Parse()
	paths, err := find(flag.Args(), *pattern)
	if err != nil {
		log.Fatal(err)
	}
	var same, warned, silent int
	seen := map[string]bool{}
	for _, path := range paths {
		content, err := os.ReadFile(path)
		if err != nil {
			log.Fatal(err)
		}
		if seen[string(content)] {
			continue
		}
		seen[string(content)] = true
		switch difference, warnings, err := roundTrip(string(content)); {
		case err != nil:
			log.Fatalf("%s: %v", path, err)
		case difference == "":
			same++
		case len(warnings) == 0:
			silent++
			fmt.Printf("%s differs silently\n%s", path, difference)
		default:
			if warned++; *verbose {
				fmt.Printf("%s differs: %v\n%s", path, warnings, difference)
			}
		}
	}
	fmt.Printf("%d files: %d the same, %d different with a warning, %d different silently\n", len(seen), same, warned, silent)
	if silent > 0 || len(seen) == 0 {
		os.Exit(1)
	}
}

// find looks all through the folders, or else at the top of each dependency.
func find(folders []string, pattern string) (paths []string, err error) {
	isDeep := len(folders) > 0
	if !isDeep {
		out, err := exec.Command("go", "list", "-m", "-f", "{{if not .Main}}{{.Dir}}{{end}}", "all").Output()
		if err != nil {
			return nil, fmt.Errorf("listing the dependencies: %w", err)
		}
		folders = strings.FieldsFunc(string(out), func(r rune) bool { return r == '\n' })
	}
	for _, folder := range folders {
		err = errors.Join(err, filepath.WalkDir(folder, func(path string, entry fs.DirEntry, err error) error {
			if err != nil {
				return err
			}
			if entry.IsDir() && !isDeep && path != folder {
				return filepath.SkipDir
			}
			isWanted, err := filepath.Match(pattern, strings.ToLower(entry.Name()))
			if isWanted && entry.Type().IsRegular() {
				paths = append(paths, path)
			}
			return err
		}))
	}
	return paths, err
}

// roundTrip does what "shale convert" does to JSON and back, and returns where the pages first differ, or "".
func roundTrip(src string) (difference string, warnings []codec.Warning, err error) {
	doc, ofImport, err := markdown.Import(src, codec.Options{})
	if err != nil {
		return "", nil, err
	}
	if problems := schema.Standard().Validate(doc, schema.Options{MaxNodes: math.MaxInt}); len(problems) > 0 {
		return "", nil, fmt.Errorf("the document is not valid: %v", problems[0])
	}
	loaded, ofLoad, err := stored.Import(doc.String(), codec.Options{})
	if err != nil {
		return "", nil, err
	}
	out, ofExport := markdown.Export(loaded, codec.Options{})
	before, errBefore := gfm.Render(src)
	after, errAfter := gfm.Render(out)
	return firstDifference(before, after), slices.Concat(ofImport, ofLoad, ofExport), errors.Join(errBefore, errAfter)
}

func firstDifference(before, after []string) string {
	if slices.Equal(before, after) {
		return ""
	}
	at := 0
	for at < min(len(before), len(after)) && before[at] == after[at] {
		at++
	}
	around := func(lines []string) []string { return lines[max(at-2, 0):min(at+5, len(lines))] }
	return fmt.Sprintf("\twas %.100q\n\tis  %.100q\n", around(before), around(after))
}
