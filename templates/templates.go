// Package templates embeds the mails, the hosted pages and their assets. It
// serves the daemon and is not an interface for other programs.
package templates

import (
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"os"
)

//go:embed */*
var embedded embed.FS

// Open returns the embedded files. A file in dir replaces the one with the same
// path; an empty dir replaces none.
func Open(dir string) (fs.FS, error) {
	if dir == "" {
		return embedded, nil
	}
	if _, err := os.ReadDir(dir); err != nil {
		return nil, fmt.Errorf("read the templates folder: %w", err)
	}
	return overlay{own: os.DirFS(dir)}, nil
}

type overlay struct{ own fs.FS }

// Open prefers the operator's file. Folders are always the embedded ones, so
// that replacing one file does not hide its neighbours from a listing.
func (o overlay) Open(name string) (fs.File, error) {
	info, err := fs.Stat(o.own, name)
	switch {
	case errors.Is(err, fs.ErrPermission):
		return nil, err
	case err == nil && !info.IsDir():
		return o.own.Open(name)
	}
	return embedded.Open(name)
}
