//go:build unix

package move

import (
	"errors"
	"os"
	"syscall"
)

// openAlone locks the whole file. That conflicts with the lock which SQLite holds for as long as a connection is open.
// The system grants such a lock only on a file that is open for writing.
func openAlone(path string) (*os.File, error) {
	file, err := os.OpenFile(path, os.O_RDWR, 0) //nolint:gosec // It is the operator's database.
	if err != nil {
		return nil, errors.Unwrap(err)
	}
	err = syscall.FcntlFlock(file.Fd(), syscall.F_SETLK, &syscall.Flock_t{Type: syscall.F_WRLCK})
	if errors.Is(err, syscall.EAGAIN) || errors.Is(err, syscall.EACCES) {
		err = errInUse
	}
	if err != nil {
		return nil, errors.Join(err, file.Close())
	}
	return file, nil
}
