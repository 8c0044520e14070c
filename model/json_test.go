package model_test

import (
	"encoding/json"
	"errors"
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/model"
)

func parse(t *testing.T, data string) *model.Node {
	t.Helper()
	doc, err := model.Parse([]byte(data))
	require.NoError(t, err)
	return doc
}

func TestLoadAndSaveChangeNothing(t *testing.T) {
	for _, data := range []string{
		`[]`,
		`[{"children":[]}]`,
		`[{"type":"x","id":12345678901234567890123,"n":1.50,"none":null,"tree":{"z":[1,{"a":"é"}],"a":false},"children":[{"text":""}]}]`,
		`[{"type":7,"text":"a caption","children":[{"text":"half a pair: \ud83d, \"\\\n\u0001 <😀>","children":null}]}]`,
		`[{"":1,"children":[{"text":"a","":2}]}]`,
	} {
		assert.Equal(t, data, parse(t, data).String())
	}
}

func TestSavingIsDeterministic(t *testing.T) {
	doc := parse(t, "\ufeff"+` [ {"children": [{"b":1, "text":"\u00e9\/", "a":1, "a":2}], "z":1, "type":"p"} ]`+"\r\n")
	assert.Equal(t, `[{"type":"p","z":1,"children":[{"text":"é/","a":2,"b":1}]}]`, doc.String())
}

func TestBadJSONNamesThePlace(t *testing.T) {
	for data, want := range map[string]string{
		``:                       "line 1, column 1: invalid: want an array of nodes, found the end of the input",
		`{"children":[]}`:        "want an array of nodes, found '{'",
		"[\n {\"text\":\"a\",}]": "line 2, column 14, node [0]",
		`[{"children":[{"text":"a"},{"type":"x"}]}]`: "column 28, node [0,1]: invalid: the node is neither a text",
		`[{"text":5}]`:          "neither a text",
		`[null]`:                "want a text or an element",
		"[{\"text\":\"\xff\"}]": "0xff is not UTF-8",
		`[{"text":"a\x"}]`:      "bad escape",
		`[{"text":"a","n":01}]`: "want ',' or '}'",
		`[] []`:                 "want the end of the input",
	} {
		_, err := model.Parse([]byte(data))
		assert.ErrorIs(t, err, model.ErrInvalid, data)
		assert.ErrorContains(t, err, want)
		assert.ErrorAs(t, err, new(*model.ParseError))
	}
}

type endless struct{ read int }

func (e *endless) Read(p []byte) (int, error) {
	e.read += len(p)
	return len(p), nil
}

func TestLimits(t *testing.T) {
	nested := func(depth int) string {
		return "[" + strings.Repeat(`{"children":[`, depth-1) + `{"text":""}` + strings.Repeat("]}", depth-1) + "]"
	}
	parse(t, nested(256))
	for _, data := range []string{nested(257), nested(200_000), `[{"text":"","x":` + strings.Repeat("[", 200_000)} {
		_, err := model.Parse([]byte(data))
		assert.ErrorIs(t, err, model.ErrLimit)
	}
	_, err := model.Read(strings.NewReader(nested(300)), model.Limits{MaxDepth: 300})
	assert.NoError(t, err)

	source := &endless{}
	_, err = model.Read(source, model.Limits{MaxBytes: 1000})
	assert.ErrorIs(t, err, model.ErrLimit)
	assert.Equal(t, 1001, source.read)

	reader, writer := io.Pipe()
	broken := errors.New("broken")
	writer.CloseWithError(broken)
	_, err = model.Read(reader, model.Limits{})
	assert.ErrorIs(t, err, broken)
}

var operations = []string{
	`{"type":"insert_text","path":[0,0],"offset":1,"text":"x"}`,
	`{"type":"remove_text","path":[0,0],"offset":0,"text":"a"}`,
	`{"type":"insert_node","path":[1],"node":{"type":"p","children":[{"text":""}]}}`,
	`{"type":"remove_node","path":[0,0],"node":{"text":"ab"}}`,
	`{"type":"split_node","path":[0,0],"position":1,"properties":{"bold":true}}`,
	`{"type":"merge_node","path":[0,1],"position":2,"properties":{}}`,
	`{"type":"move_node","path":[0,0],"newPath":[1]}`,
	`{"type":"set_node","path":[0],"properties":{},"newProperties":{"a":null,"b":[1]}}`,
	`{"type":"set_selection","properties":null,"newProperties":{"focus":{"path":[0,0],"offset":1},"x":1}}`,
}

func TestOperationJSON(t *testing.T) {
	for _, data := range operations {
		var op model.Operation
		require.NoError(t, json.Unmarshal([]byte(data), &op))
		assert.Equal(t, data, op.String())
		assert.Equal(t, data, op.Inverse().Inverse().String())
	}
	for data, want := range map[string]string{
		`{"type":"explode"}`:                                              `no operation is called "explode"`,
		`{"type":"insert_text","path":[0],"text":"a"}`:                    `has no "offset"`,
		`{"type":"insert_text","path":[-1],"offset":0,"text":"a"}`:        "cannot be negative",
		`{"type":"split_node","path":[0],"position":1.5,"properties":{}}`: "want a whole number",
	} {
		assert.ErrorContains(t, json.Unmarshal([]byte(data), new(model.Operation)), want)
	}
}

func TestValuesCompareByMeaning(t *testing.T) {
	value := func(data string) (v model.Value) {
		require.NoError(t, json.Unmarshal([]byte(data), &v))
		return v
	}
	assert.True(t, value(`{"a":[1.0],"b":"\u0041"}`).Equal(value(`{"b":"A","a":[1]}`)))
	assert.False(t, value(`9007199254740993`).Equal(value(`9007199254740992`)))
	assert.False(t, value(`"1"`).Equal(value(`1`)))
	assert.Equal(t, int64(9007199254740993), value(`9007199254740993`).Int())
	assert.Equal(t, `[1.5,{"k":"v"},null]`, model.Array(model.Float(1.5), model.Object(model.Prop("k", "v")), model.Null()).String())
	assert.Equal(t, "v", value(`[{"k":"v"}]`).Items()[0].Fields().Get("k").Text())
}

func FuzzParse(f *testing.F) {
	f.Add([]byte(`[{"type":"p","x":{"a":[1e5,null]},"children":[{"text":"\ud83d\ude00\ud83d","bold":true}]}]`))
	f.Fuzz(func(t *testing.T, data []byte) {
		doc, err := model.Parse(data)
		if err != nil {
			require.ErrorAs(t, err, new(*model.ParseError))
			return
		}
		require.True(t, json.Valid([]byte(strings.TrimPrefix(string(data), "\ufeff"))), "accepted what is not JSON")
		again := parse(t, doc.String())
		require.True(t, again.Equal(doc))
		require.Equal(t, doc.String(), again.String())
	})
}

func FuzzOperation(f *testing.F) {
	for _, data := range operations {
		f.Add([]byte(data))
	}
	doc := model.Document(model.Element("p", model.Text("ab"), model.Text("😀")), model.Element("q", model.Element("p", model.Text(""))))
	f.Fuzz(func(t *testing.T, data []byte) {
		var op, again model.Operation
		if op.UnmarshalJSON(data) != nil {
			return
		}
		require.NoError(t, again.UnmarshalJSON([]byte(op.String())))
		require.Equal(t, op.String(), again.String())
		model.Caret(model.Point{Path: model.Path{0, 1}, Offset: 2}).Transform(op, model.Inward)
		op.Inverse()
		if after, err := doc.Apply(op); err == nil {
			require.True(t, parse(t, after.String()).Equal(after))
		} else {
			require.Same(t, doc, after)
		}
	})
}
