package activepolicy

import (
	"bytes"
	"context"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"time"

	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/lib/yamlfile"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/rbac/policy"
)

// Rejection says why the file on disk is not the active policy.
type Rejection struct {
	At      store.Time `json:"at"`
	Message string     `json:"message"`
}

// File is the policy file of one replica, or its folder.
//
// It is polled, which sees an editor's rename, a swapped symlink and a network
// file system alike.
type File struct {
	Service *Service
	Path    string
	// Optional says that the file need not exist.
	Optional bool
	// Reloaded is told the outcome of each reload: published or rejected.
	Reloaded func(outcome string)

	// seen is the file at the last look, and handled the last one that was published or rejected.
	seen, handled snapshot
}

type snapshot struct {
	info fs.FileInfo
	data []byte
	err  error
}

func (a snapshot) same(b snapshot) bool {
	return bytes.Equal(a.data, b.data) && (a.err == nil) == (b.err == nil)
}

// look reads the file, unless it is plainly the one that was seen last.
func (f *File) look() (s snapshot) {
	file, err := os.Open(filepath.Clean(f.Path))
	if err != nil {
		return snapshot{err: err}
	}
	defer func() { _ = file.Close() }() // It was only read.
	if s.info, s.err = file.Stat(); s.err != nil {
		return s
	}
	if s.info.IsDir() {
		s.data, s.err = yamlfile.Read(f.Path)
		return s
	}
	// A file that was written a moment ago can change again within one tick of its time stamp.
	if old := f.seen.info; old != nil && os.SameFile(old, s.info) && old.Size() == s.info.Size() &&
		old.ModTime().Equal(s.info.ModTime()) && time.Since(old.ModTime()).Abs() > 5*time.Second {
		return f.seen
	}
	s.data, s.err = io.ReadAll(io.LimitReader(file, yamlfile.MaxSize+1))
	return s
}

// Start publishes the file. A broken one is an error, but one with a lower version only a warning.
// Without a file the stored policy stays, and a new database gets the starter.
func (f *File) Start(ctx context.Context) error {
	f.seen = f.look()
	f.handled = f.seen
	err := f.publish(ctx, f.seen)
	switch absent := f.Optional && errors.Is(err, fs.ErrNotExist); {
	case absent && f.Service.Policy() == nil:
		f.Service.Log.InfoContext(ctx, "there is no policy file, so the starter is used; rolecall init writes it out", "path", f.Path)
		return f.publish(ctx, snapshot{data: policy.Starter})
	case absent:
		return nil
	case errors.Is(err, ErrStale):
		f.reject(ctx, err)
		return nil
	}
	return err
}

func (f *File) publish(ctx context.Context, s snapshot) error {
	if s.err != nil {
		return s.err
	}
	next := f.Service.Policy()
	if next == nil || !bytes.Equal(next.Source, s.data) {
		var err error
		if next, err = parseAndCollect(f.Path, s.data); err != nil {
			return err
		}
	}
	for _, warning := range next.WarningsAt(f.Path) {
		f.Service.Log.WarnContext(ctx, warning.String())
	}
	return f.Service.Publish(ctx, next)
}

func (f *File) reject(ctx context.Context, err error) {
	f.Service.rejected.Store(&Rejection{At: store.At(f.Service.Journal.Now()), Message: err.Error()})
	f.Service.Log.ErrorContext(ctx, "the policy file was not published, and the active policy stays", "error", err)
	f.Reloaded("rejected")
}

// Watch publishes the file on each signal, and when it has changed and then held
// still for one interval, which a file that is being written does not.
func (f *File) Watch(ctx context.Context, interval time.Duration, signals <-chan os.Signal) {
	poll := time.NewTicker(interval)
	defer poll.Stop()
	for {
		select {
		case <-ctx.Done():
			return
		case <-signals:
			f.seen = snapshot{}
			f.seen = f.look()
			f.reload(ctx)
		case <-poll.C:
			before := f.seen
			if f.seen = f.look(); f.seen.same(before) && !f.seen.same(f.handled) {
				f.reload(ctx)
			}
		}
	}
}

func (f *File) reload(ctx context.Context) {
	if f.Optional && errors.Is(f.seen.err, fs.ErrNotExist) && errors.Is(f.handled.err, fs.ErrNotExist) {
		f.Service.Log.InfoContext(ctx, "there is still no policy file, so the active policy stays", "path", f.Path)
		return
	}
	switch err := f.publish(ctx, f.seen); {
	case fault.Is(err, fault.Unavailable):
		// The file is not at fault, so the next look tries again.
		f.handled = snapshot{}
		return
	case err != nil:
		f.reject(ctx, err)
	default:
		f.Service.rejected.Store(nil)
		f.Reloaded("published")
	}
	f.handled = f.seen
}
