package main

import (
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"go/build"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

const (
	module = "github.com/shale-editor/shale"
	// subjects has a file for each package that is mutated, named for its folder with a "-" for each "/".
	// The file lists that package's constructors and their variants, and is added to its tests.
	subjects = "suites/mutants/testdata/subjects"
)

// target is a package, and the test binary that holds all its mutants.
type target struct {
	dir, binary string
	mutants     []mutant
	// digest changes with any file of the package, and called names the functions that its subjects refer to.
	digest string
	called map[string]bool
	// turns has room for as many processes as may run at once.
	turns chan struct{}
}

func targetDirs() (dirs []string, err error) {
	files, err := os.ReadDir(subjects)
	for _, file := range files {
		dirs = append(dirs, strings.ReplaceAll(strings.TrimSuffix(file.Name(), ".go"), "-", "/"))
	}
	return dirs, err
}

// compile mutates a package and those beneath its internal folder, without touching their files.
func compile(dir, scratch string, turns chan struct{}) (*target, error) {
	turns <- struct{}{}
	defer func() { <-turns }()
	name := strings.ReplaceAll(dir, "/", "-")
	t := &target{turns: turns, dir: dir, binary: filepath.Join(scratch, name+".test")}
	replace := map[string]string{filepath.Join(dir, "subjects_test.go"): filepath.Join(subjects, name+".go")}
	inner, _ := filepath.Glob(filepath.Join(dir, "internal", "*")) // the pattern is well formed
	var paths []string
	for _, folder := range append([]string{dir}, inner...) {
		pkg, err := build.ImportDir(folder, 0)
		if err != nil {
			return nil, err
		}
		for _, file := range slices.Concat(pkg.GoFiles, pkg.TestGoFiles, pkg.XTestGoFiles) {
			paths = append(paths, filepath.Join(folder, file))
		}
		for _, file := range pkg.GoFiles {
			path := filepath.Join(folder, file)
			src, err := os.ReadFile(path)
			if err != nil {
				return nil, err
			}
			mutated, found, err := mutate(path, src, len(t.mutants)+1)
			if err != nil {
				return nil, err
			}
			t.mutants, replace[path] = append(t.mutants, found...), filepath.Join(scratch, strings.ReplaceAll(path, "/", "-"))
			if err := os.WriteFile(replace[path], []byte(mutated), 0o600); err != nil {
				return nil, err
			}
		}
	}
	var err error
	if t.digest, err = digestOf(paths); err != nil {
		return nil, err
	}
	if t.called, err = calledFrom("TestSubjects", append(paths, filepath.Join(subjects, name+".go"))); err != nil {
		return nil, err
	}
	overlay, _ := json.Marshal(map[string]map[string]string{"Replace": replace}) // strings always can be
	if err := os.WriteFile(t.binary+".json", overlay, 0o600); err != nil {
		return nil, err
	}
	if out, err := exec.Command("go", "test", "-c", "-vet=off", "-ldflags=-s -w", "-overlay", t.binary+".json", "-o", t.binary, "./"+dir).CombinedOutput(); err != nil {
		return nil, fmt.Errorf("building %s: %w\n%s", dir, err, out)
	}
	return t, nil
}

func digestOf(paths []string) (string, error) {
	hash := sha256.New()
	for _, path := range paths {
		src, err := os.ReadFile(path)
		if err != nil {
			return "", err
		}
		hash.Write(src)
	}
	return fmt.Sprintf("%.8x", hash.Sum(nil)), nil
}
