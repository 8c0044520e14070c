package server_test

import (
	"crypto/hmac"
	"crypto/sha256"
	"encoding/base64"
	"io"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/builtin/uploads/server"
	"github.com/shale-editor/shale/internal/testsupport/storetest"
)

func newHandler(t *testing.T, secret string) *server.Handler {
	t.Helper()
	handler, err := server.New(server.Options{Secret: []byte(secret), Store: dirStore(t, t.TempDir())})
	require.NoError(t, err)
	return handler
}

func post(t *testing.T, handler http.Handler, target, token string, body io.Reader) storetest.Answer {
	t.Helper()
	request := httptest.NewRequest(http.MethodPost, target, body)
	request.Header.Set("Authorization", "Bearer "+token)
	recorder := httptest.NewRecorder()
	handler.ServeHTTP(recorder, request)
	return storetest.Read(t, recorder.Result())
}

func TestUploadWithoutAGoodTokenIsRefused(t *testing.T) {
	site, dir := serve(t, server.Options{})
	good, expired := site.Handler.Token(time.Hour), site.Handler.Token(-time.Second)
	laterExpiry, _, _ := strings.Cut(good, ".")
	_, oldSignature, _ := strings.Cut(expired, ".")
	foreign := newHandler(t, "the secret of some other application").Token(time.Hour)
	for authorization, code := range map[string]string{
		"":                                "token_missing",
		"Bearer":                          "token_missing",
		good:                              "token_missing",
		"Basic " + good:                   "token_missing",
		"Bearer undefined":                "token_invalid",
		"Bearer " + storetest.Secret:      "token_invalid",
		"Bearer " + laterExpiry + ".":     "token_invalid",
		"Bearer " + good[:len(good)-1]:    "token_invalid",
		"Bearer " + foreign:               "token_invalid",
		"Bearer " + expired:               "token_expired",
		"Bearer " + site.Handler.Token(0): "token_expired",

		"Bearer " + laterExpiry + "." + oldSignature: "token_invalid",
	} {
		got := site.Do(t, http.MethodPost, "/", strings.NewReader("x"), "Authorization", authorization)
		assert.Equal(t, http.StatusUnauthorized, got.Status, authorization)
		assert.Equal(t, code, got.Code, authorization)
		assert.Equal(t, "Bearer", got.Header.Get("WWW-Authenticate"))
	}
	assert.Empty(t, filesUnder(t, dir))
	assert.Equal(t, http.StatusCreated, site.Do(t, http.MethodPost, "/", nil, "Authorization", "bearer  "+good).Status)
}

type slowReader time.Duration

func (r slowReader) Read([]byte) (int, error) {
	time.Sleep(time.Duration(r))
	return 0, io.EOF
}

func TestTokenMustBeValidOnlyWhenTheUploadStarts(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		handler := newHandler(t, storetest.Secret)
		token := handler.Token(time.Minute)
		time.Sleep(time.Minute - time.Millisecond)
		assert.Equal(t, http.StatusCreated, post(t, handler, "/", token, slowReader(time.Millisecond)).Status)
		assert.Equal(t, "token_expired", post(t, handler, "/", token, nil).Code)
		assert.Equal(t, http.StatusCreated, post(t, handler, "/", handler.Token(time.Minute), nil).Status)
	})
}

func TestTokenMadeElsewhereByTheDocumentedRecipeIsAccepted(t *testing.T) {
	mac := hmac.New(sha256.New, []byte(storetest.Secret))
	mac.Write([]byte("shale-upload:32503680000000"))
	token := "32503680000000." + base64.RawURLEncoding.EncodeToString(mac.Sum(nil))
	assert.Equal(t, http.StatusCreated, post(t, newHandler(t, storetest.Secret), "/", token, nil).Status)
}

func TestWipingTheSecretAfterNewChangesNothing(t *testing.T) {
	secret := []byte(storetest.Secret)
	handler, err := server.New(server.Options{Secret: secret, Store: dirStore(t, t.TempDir())})
	require.NoError(t, err)
	token := handler.Token(time.Hour)
	clear(secret)
	assert.Equal(t, http.StatusCreated, post(t, handler, "/", token, nil).Status)
}

func TestZeroHandlerAcceptsNothing(t *testing.T) {
	var handler server.Handler
	assert.Contains(t, post(t, &handler, "/", handler.Token(time.Hour), nil).Message, "server.New")
}
