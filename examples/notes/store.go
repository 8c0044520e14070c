//go:build !js

package main

import (
	"context"
	"crypto/rand"
	"database/sql"
	"errors"
	"fmt"
	"net/url"
	"os"
	"path/filepath"

	_ "modernc.org/sqlite" // the driver

	"github.com/shale-editor/shale/model"
)

var (
	errNoNote = errors.New("there is no such note")
	errStale  = errors.New("someone else has saved the note meanwhile")
)

type note struct {
	ID, Version int64
	Body        *model.Node
}

type store struct{ *sql.DB }

func openStore(ctx context.Context, dir string) (store, error) {
	file, err := filepath.Abs(filepath.Join(dir, "notes.db"))
	if err != nil {
		return store{}, err
	}
	if err := os.MkdirAll(dir, 0o700); err != nil {
		return store{}, err
	}
	source := url.URL{Scheme: "file", Path: filepath.ToSlash(file), OmitHost: true,
		RawQuery: "_pragma=busy_timeout(10000)&_pragma=journal_mode(wal)&_pragma=synchronous(full)"}
	db, err := sql.Open("sqlite", source.String())
	if err != nil {
		return store{}, err
	}
	_, err = db.ExecContext(ctx, `
		CREATE TABLE IF NOT EXISTS notes (id INTEGER PRIMARY KEY, version INTEGER NOT NULL, body TEXT NOT NULL);
		CREATE TABLE IF NOT EXISTS secrets (name TEXT PRIMARY KEY, value TEXT NOT NULL);`)
	if err != nil {
		return store{}, errors.Join(fmt.Errorf("opening %s: %w", file, err), db.Close())
	}
	return store{db}, nil
}

// secret is made once, so that a page which was opened before a restart can still upload.
func (s store) secret(ctx context.Context, name string) (value []byte, err error) {
	err = s.QueryRowContext(ctx, `INSERT INTO secrets VALUES (?, ?) ON CONFLICT DO UPDATE SET name = name RETURNING value`,
		name, rand.Text()+rand.Text()).Scan(&value)
	return value, err
}

func (s store) add(ctx context.Context, body *model.Node) (id int64, err error) {
	result, err := s.ExecContext(ctx, `INSERT INTO notes (version, body) VALUES (1, ?)`, body.String())
	if err != nil {
		return 0, err
	}
	return result.LastInsertId()
}

// update stores a note only if its version is still the one that it was edited from.
func (s store) update(ctx context.Context, n note) error {
	result, err := s.ExecContext(ctx, `UPDATE notes SET body = ?, version = version + 1 WHERE id = ? AND version = ?`, n.Body.String(), n.ID, n.Version)
	if err != nil {
		return err
	}
	if changed, err := result.RowsAffected(); err != nil || changed == 1 {
		return err
	}
	return errStale
}

func (s store) get(ctx context.Context, id string) (note, error) {
	found, err := s.query(ctx, `WHERE id = ?`, id)
	if err != nil {
		return note{}, err
	} else if len(found) == 0 {
		return note{}, errNoNote
	}
	return found[0], nil
}

func (s store) all(ctx context.Context) ([]note, error) { return s.query(ctx, `ORDER BY id DESC`) }

func (s store) query(ctx context.Context, clause string, args ...any) (notes []note, err error) {
	rows, err := s.QueryContext(ctx, `SELECT id, version, body FROM notes `+clause, args...)
	if err != nil {
		return nil, err
	}
	defer rows.Close()
	for rows.Next() {
		var n note
		var body []byte
		if err := rows.Scan(&n.ID, &n.Version, &body); err != nil {
			return nil, err
		}
		if n.Body, err = model.Parse(body); err != nil {
			return nil, fmt.Errorf("note %d: %w", n.ID, err)
		}
		notes = append(notes, n)
	}
	return notes, rows.Err()
}
