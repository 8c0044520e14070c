package repository

import (
	"io/fs"
	"os"
	"path"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// files returns the content of the repository's files with an extension, by their paths.
func files(t *testing.T, extension string) map[string]string {
	found, repo := map[string]string{}, os.DirFS(root)
	require.NoError(t, fs.WalkDir(repo, ".", func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir() && (entry.Name() == ".git" || entry.Name() == "node_modules"):
			return fs.SkipDir
		case path.Ext(name) == extension:
			data, err := fs.ReadFile(repo, name)
			found[name] = string(data)
			return err
		}
		return nil
	}))
	require.NotEmpty(t, found)
	return found
}

func pages(t *testing.T) map[string]string {
	all := files(t, ".md")
	for name := range all {
		if strings.Contains(name, "testdata/") {
			delete(all, name)
		}
	}
	return all
}

func squeezed(code string) string { return strings.Join(strings.Fields(code), " ") }

func TestEveryGoSnippetComesFromCodeThatIsBuilt(t *testing.T) {
	var sources []string
	for _, source := range files(t, ".go") {
		sources = append(sources, squeezed(source))
	}
	snippet := regexp.MustCompile("(?s)```go\n(.*?)```")
	for name, page := range pages(t) {
		for _, match := range snippet.FindAllStringSubmatch(page, -1) {
			code := squeezed(match[1])
			assert.True(t, slices.ContainsFunc(sources, func(source string) bool { return strings.Contains(source, code) }),
				"%s has a snippet that is in no Go file:\n%s", name, match[1])
		}
	}
}

func TestLinksLeadSomewhere(t *testing.T) {
	code, link := regexp.MustCompile("(?s)```.*?```|`[^`]*`"), regexp.MustCompile(`\]\(([^)#:]+)(#[^)]*)?\)`)
	all := pages(t)
	for name, page := range all {
		for _, match := range link.FindAllStringSubmatch(code.ReplaceAllString(page, ""), -1) {
			_, err := os.Stat(path.Join(root, path.Dir(name), match[1]))
			assert.NoError(t, err, name)
		}
		if path.Dir(name) == "docs" {
			assert.True(t, strings.Contains(all["README.md"], "("+name+")"), "the README does not list %s", name)
		}
	}
}
