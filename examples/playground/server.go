package main

import (
	"embed"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"net/http"
	"time"

	"github.com/lpcregexp/lpcregexp/regexp"
)

// The limits of one request. Anyone who can reach the port may send one, so they are low.
const (
	maxTextBytes    = 64 << 10
	maxRequestBytes = 7 * maxTextBytes // JSON takes six bytes for a control character such as ESC
	requestTime     = time.Second
)

var patternLimits = regexp.Options{MaxPattern: 1000, MaxGroups: 50, MaxProgram: 5000, MaxSteps: 100_000, MaxMemory: 4 << 20, MaxDFA: 256 << 10}

//go:embed static
var static embed.FS

// newHandler serves the page, and answers its requests within a time limit.
func newHandler(limit time.Duration) http.Handler {
	files, _ := fs.Sub(static, "static")
	mux := http.NewServeMux()
	mux.Handle("GET /", http.FileServerFS(files))
	mux.HandleFunc("POST /try", func(w http.ResponseWriter, r *http.Request) {
		status, result := serveTry(w, r, limit)
		w.Header().Set("Content-Type", "application/json")
		w.WriteHeader(status)
		json.NewEncoder(w).Encode(result)
	})
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Content-Security-Policy", "default-src 'self'; img-src data:; base-uri 'none'; form-action 'none'")
		w.Header().Set("X-Content-Type-Options", "nosniff")
		mux.ServeHTTP(w, r)
	})
}

func serveTry(w http.ResponseWriter, r *http.Request, limit time.Duration) (status int, result *answer) {
	var q question
	err := json.NewDecoder(http.MaxBytesReader(w, r.Body, maxRequestBytes)).Decode(&q)
	if tooLarge := new(http.MaxBytesError); errors.As(err, &tooLarge) || len(q.Text) > maxTextBytes {
		message := fmt.Sprintf("The pattern and the lines are too long for this page, which takes %d KiB. Try fewer lines.", maxTextBytes>>10)
		return http.StatusRequestEntityTooLarge, &answer{Problem: &remark{Message: message}}
	}
	opt := patternLimits
	if err == nil {
		err = q.setOptions(&opt)
	}
	if err != nil {
		return http.StatusBadRequest, &answer{Problem: &remark{Message: "The request is not valid: " + err.Error()}}
	}
	return http.StatusOK, try(r.Context(), &q, opt, limit)
}
