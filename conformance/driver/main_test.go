package main

import (
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestOneAnswerALine(t *testing.T) {
	const doc = `"doc":[{"children":[{"text":"a"}]}],"selection":{"anchor":{"path":[0,0],"offset":1},"focus":{"path":[0,0],"offset":1}}`
	var out strings.Builder
	require.NoError(t, serve(strings.NewReader(`{"id":1,"steps":[{"call":"Path.next","args":[[4]]}]}
{"id":2,"history":true,`+doc+`,"steps":[{"call":"Editor.insertText","args":["b"]},{"call":"Editor.undo"}]}
{"id":3,"steps":[{"call":"Editor.fly"}]}
`), &out))
	assert.Equal(t, `{"id":1,"results":[[5]],"selection":null}
{"id":2,"results":[null,null],`+doc+`,"ops":[{"type":"insert_text","path":[0,0],"offset":1,"text":"b"},{"type":"remove_text","path":[0,0],"offset":1,"text":"b"}]}
{"id":3,"results":[],"selection":null,"error":"Editor.fly: no such call"}
`, regexp.MustCompile(`,"ns":\d+`).ReplaceAllString(out.String(), ""))
}
