package stylesheet_test

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"regexp"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/dom/stylesheet"
)

func Example() {
	mux := http.NewServeMux()
	mux.Handle("GET /shale.css", http.FileServerFS(stylesheet.FS))

	answer := httptest.NewRecorder()
	mux.ServeHTTP(answer, httptest.NewRequest(http.MethodGet, "/shale.css", nil))
	fmt.Println(answer.Code, answer.Header().Get("Content-Type"))
	// Output: 200 text/css; charset=utf-8
}

func TestNoRuleCanBeatTheHosts(t *testing.T) {
	css, err := stylesheet.FS.ReadFile("shale.css")
	require.NoError(t, err)
	rules := regexp.MustCompile(`(?m)^(.*) \{$`).FindAllStringSubmatch(string(css), -1)
	require.NotEmpty(t, rules)
	for _, rule := range rules {
		assert.Regexp(t, `^(@media .*| *:where\(.*\)( ?::[a-z]+)?)$`, rule[1])
	}
	assert.NotContains(t, string(css), "!important")
}
