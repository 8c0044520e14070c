package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"sync"
)

// memory keeps verdicts between runs, for as long as their package's files stay the same.
type memory struct {
	file string // "" keeps nothing
	mu   sync.Mutex
	kept map[string]outcome
}

func remember(file string) (*memory, error) {
	m := &memory{file: file, kept: map[string]outcome{}}
	data, err := os.ReadFile(file)
	if errors.Is(err, fs.ErrNotExist) {
		return m, nil
	}
	if err == nil {
		err = json.Unmarshal(data, &m.kept)
	}
	if err != nil {
		return nil, fmt.Errorf("reading %s: %w", file, err)
	}
	return m, nil
}

func (t *target) keyOf(m mutant) string { return fmt.Sprintf("%s %s %d", t.dir, t.digest, m.id) }

func (m *memory) get(key string) (outcome, bool) {
	m.mu.Lock()
	defer m.mu.Unlock()
	o, known := m.kept[key]
	return o, known
}

// put writes the file each time, so that a run that is stopped loses nothing.
func (m *memory) put(key string, o outcome) error {
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.kept[key] = o; m.file == "" {
		return nil
	}
	data, _ := json.Marshal(m.kept) // strings always can be
	return os.WriteFile(m.file, data, 0o600)
}
