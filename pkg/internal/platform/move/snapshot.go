package move

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

var errInUse = errors.New("a daemon or another program has it open; stop that first, or its later changes would be lost")

// Snapshot is a working copy of a SQLite database. SQLite never opens the original, since
// even a connection that only reads may write to it, and an older schema has to be migrated.
type Snapshot struct {
	// File is the path of the copy.
	File string

	original *os.File
}

// TakeSnapshot refuses a database that is in use, and keeps other processes out of it until Close.
func TakeSnapshot(path string) (*Snapshot, error) {
	original, err := openAlone(filepath.Clean(path))
	if err != nil {
		return nil, fmt.Errorf("open %s: %w", path, err)
	}
	const failure = "make a working copy of the database, in data_dir or the folder that SQLITE_TMPDIR names: %w"
	dir, err := os.MkdirTemp(cmp.Or(os.Getenv("SQLITE_TMPDIR"), filepath.Dir(path)), "move-")
	if err != nil {
		return nil, errors.Join(fmt.Errorf(failure, err), original.Close())
	}
	s := &Snapshot{File: filepath.Join(dir, filepath.Base(path)), original: original}
	if err := errors.Join(writeCopy(s.File, original), s.copyLog()); err != nil {
		return nil, errors.Join(fmt.Errorf(failure, err), s.Close())
	}
	return s, nil
}

// copyLog takes along the last changes of a daemon that was killed.
func (s *Snapshot) copyLog() error {
	// SQLite keeps the log beside the file that a symbolic link leads to.
	path, err := filepath.EvalSymlinks(s.original.Name())
	if err != nil {
		return err
	}
	log, err := os.Open(filepath.Clean(path + "-wal"))
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	if err != nil {
		return err
	}
	return errors.Join(writeCopy(s.File+"-wal", log), log.Close())
}

func writeCopy(path string, from io.Reader) error {
	file, err := os.OpenFile(filepath.Clean(path), os.O_CREATE|os.O_EXCL|os.O_WRONLY, 0o600) //nolint:gosec // The operator chooses the folder.
	if err != nil {
		return err
	}
	_, err = io.Copy(file, from)
	return errors.Join(err, file.Close())
}

// Close deletes the copy, and lets others at the original again.
func (s *Snapshot) Close() error {
	return errors.Join(os.RemoveAll(filepath.Dir(s.File)), s.original.Close())
}
