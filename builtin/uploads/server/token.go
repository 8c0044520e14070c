package server

import (
	"bytes"
	"crypto/hmac"
	"crypto/sha256"
	"encoding/base64"
	"errors"
	"fmt"
	"net/http"
	"strconv"
	"strings"
	"time"
)

const (
	minSecretSize = 32

	// tokenPurpose keeps a signature made for another use of the secret from passing as a token.
	tokenPurpose = "shale-upload:"
)

// Token returns a token that allows uploads to start during the next lifetime, on any
// handler with the same secret. An upload that has started may outlast its token.
// A lifetime of zero or less gives a token that has already expired.
func (h *Handler) Token(lifetime time.Duration) string {
	expiry := strconv.FormatInt(time.Now().Add(lifetime).UnixMilli(), 10)
	return expiry + "." + h.sign(expiry)
}

func (h *Handler) sign(expiry string) string {
	mac := hmac.New(sha256.New, h.secret)
	mac.Write([]byte(tokenPurpose + expiry))
	return base64.RawURLEncoding.EncodeToString(mac.Sum(nil))
}

func (h *Handler) authorize(r *http.Request) *refusal {
	scheme, token, _ := strings.Cut(r.Header.Get("Authorization"), " ")
	token = strings.TrimSpace(token)
	if !strings.EqualFold(scheme, "Bearer") || token == "" {
		return tokenMissing
	}
	expiry, signature, _ := strings.Cut(token, ".")
	millis, err := strconv.ParseInt(expiry, 10, 64)
	if err != nil || !hmac.Equal([]byte(signature), []byte(h.sign(expiry))) {
		return tokenInvalid
	}
	if time.Now().UnixMilli() >= millis {
		return tokenExpired
	}
	return nil
}

func checkSecret(secret []byte) error {
	if len(secret) < minSecretSize {
		return fmt.Errorf("upload server: Secret has %d bytes and needs at least %d random ones; `openssl rand -hex 32` makes one",
			len(secret), minSecretSize)
	}
	if bytes.Count(secret, secret[:1]) == len(secret) {
		return errors.New("upload server: Secret is one byte repeated; was it made but never filled?")
	}
	return nil
}
