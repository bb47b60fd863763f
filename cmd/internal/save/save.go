// Package save writes files so that a failure, at any point, leaves what was there.
package save

import (
	"bufio"
	"cmp"
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// File is something to write.
type File struct {
	Path string
	// Write writes the contents. No temporary file exists until its first byte,
	// so a run that is killed while it prepares them leaves nothing behind.
	Write func(io.Writer) error
}

// staged is a file whose contents wait under a temporary name.
type staged struct {
	path, temporary string
	backup          string // where the old file goes, if there is one
	oldCopy         string // its copy, under a temporary name
}

// Replace writes files. One that exists already is kept beside the new one, with
// ".previous" before its extension, and Replace returns those names. No name
// changes until every file is whole on disk. sources are the files that were
// read: no backup overwrites one, and a new file is no more public than the first.
func Replace(ctx context.Context, files []File, sources []string) (kept []string, err error) {
	all := make([]staged, len(files))
	defer func() {
		for _, s := range all {
			_ = os.Remove(s.temporary) // gone already, unless something failed
			_ = os.Remove(s.oldCopy)
		}
	}()
	for i, f := range files {
		if err := all[i].stage(f, sources); err != nil {
			return nil, explain(f.Path, err)
		}
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	for _, s := range all {
		if s.backup != "" {
			if err := os.Rename(s.oldCopy, s.backup); err != nil {
				return kept, explain(s.backup, err)
			}
			kept = append(kept, s.backup)
		}
		if err := os.Rename(s.temporary, s.path); err != nil {
			return kept, explain(s.path, err)
		}
	}
	return kept, nil
}

func (s *staged) stage(f File, sources []string) error {
	s.path = f.Path
	if target, err := filepath.EvalSymlinks(f.Path); err == nil && isLink(f.Path) {
		s.path = target
	}
	if err := Check(s.path); err != nil {
		return err
	}
	info, err := os.Stat(s.path)
	if errors.Is(err, fs.ErrNotExist) {
		s.temporary = temporaryBeside(s.path)
		return create(s.temporary, f.Write, newMode(sources))
	} else if err != nil {
		return err
	}
	s.temporary, err = writeBeside(s.path, f.Write, info)
	if err != nil {
		return err
	}
	s.backup = backupName(s.path, sources)
	s.oldCopy, err = writeBeside(s.path, func(w io.Writer) error {
		old, err := os.Open(s.path)
		if err != nil {
			return err
		}
		_, err = io.Copy(w, old)
		return errors.Join(err, old.Close())
	}, info)
	_ = os.Chtimes(s.oldCopy, info.ModTime(), info.ModTime()) // a courtesy
	return err
}

func isLink(path string) bool {
	info, err := os.Lstat(path)
	return err == nil && info.Mode()&fs.ModeSymlink != 0
}

func backupName(path string, spare []string) string {
	extension := filepath.Ext(path)
	name := strings.TrimSuffix(path, extension) + ".previous" + extension
	for _, other := range spare {
		if Same(name, other) {
			return backupName(name, spare)
		}
	}
	return name
}

// Same reports whether two paths lead to one existing file.
func Same(a, b string) bool {
	first, err := os.Stat(a)
	second, otherErr := os.Stat(b)
	return err == nil && otherErr == nil && os.SameFile(first, second)
}

func newMode(sources []string) fs.FileMode {
	if len(sources) > 0 {
		if info, err := os.Stat(sources[0]); err == nil && info.Mode().Perm()&0o044 != 0o044 {
			return info.Mode().Perm()&0o666 | 0o600
		}
	}
	return 0o666
}

func temporaryBeside(path string) string {
	return filepath.Join(filepath.Dir(path), ".lotwise-"+rand.Text()[:10]+".tmp")
}

// writeBeside writes a temporary file in a path's folder, with the permissions
// of like, and returns its name even if it fails.
func writeBeside(path string, write func(io.Writer) error, like fs.FileInfo) (string, error) {
	name := temporaryBeside(path)
	err := create(name, write, like.Mode().Perm())
	_ = os.Chmod(name, like.Mode().Perm()) // undoes the umask, where the file system has permissions at all
	return name, err
}

// lateFile is a new file that is made when it is first written to.
type lateFile struct {
	name string
	mode fs.FileMode
	file *os.File
}

func (l *lateFile) Write(b []byte) (n int, err error) {
	if l.file == nil {
		l.file, err = os.OpenFile(l.name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, l.mode)
		if err != nil {
			return 0, err
		}
	}
	return l.file.Write(b)
}

func create(name string, write func(io.Writer) error, mode fs.FileMode) error {
	late := &lateFile{name: name, mode: mode}
	buffered := bufio.NewWriterSize(late, 1<<20)
	err := write(buffered)
	if err == nil {
		err = buffered.Flush()
	}
	if err == nil {
		_, err = late.Write(nil) // an empty file must exist too
	}
	if late.file == nil {
		return err
	}
	if err == nil {
		err = late.file.Sync()
	}
	err = cmp.Or(err, late.file.Close())
	if err != nil {
		_ = os.Remove(name) // it is ours, and only part of it is there
	}
	return err
}

// New writes a file that must not exist yet.
func New(path string, write func(io.Writer) error) error {
	err := create(path, write, 0o666)
	if errors.Is(err, fs.ErrExist) {
		return fmt.Errorf("%s exists already, and is left as it is. Give another name", path)
	}
	return explain(path, err)
}

// refusal is an error that is already worded for the user.
type refusal struct{ error }

// Check says early why a path cannot be written, where that can be told.
func Check(path string) error {
	folder, name := filepath.Split(path)
	refuse := func(format string, args ...any) error { return refusal{fmt.Errorf(format, args...)} }
	if info, err := os.Stat(filepath.Join(folder, ".")); err != nil || !info.IsDir() {
		return refuse("cannot write %s: there is no folder %s", path, folder)
	}
	info, err := os.Stat(path)
	if err != nil {
		return nil //nolint:nilerr // there is nothing to replace; writing will tell the rest
	}
	// Excel and LibreOffice put such a file beside one that they have open.
	for _, lock := range []string{"~$" + name, ".~lock." + name + "#"} {
		if _, err := os.Lstat(filepath.Join(folder, lock)); err == nil {
			return refuse("%s is open in Excel or another program. Close it and try again. If it is not open anywhere, delete the hidden file %s beside it", path, lock)
		}
	}
	switch {
	case !info.Mode().IsRegular():
		return refuse("cannot write %s: it is a folder or a device, not a file", path)
	case info.Mode().Perm()&0o200 == 0:
		return refuse("%s is read-only. Make it writable, or choose another name with -o", path)
	}
	return nil
}

func explain(path string, err error) error {
	if _, worded := errors.AsType[refusal](err); worded || err == nil || errors.Is(err, context.Canceled) {
		return err
	}
	if isHeld(err) {
		return fmt.Errorf("cannot write %s: Excel or another program has it open, or the folder is protected. Close it and try again", path)
	}
	if inner, ok := errors.AsType[*fs.PathError](err); ok {
		err = inner.Err // without the temporary name
	} else if inner, ok := errors.AsType[*os.LinkError](err); ok {
		err = inner.Err
	}
	return fmt.Errorf("cannot write %s: %w. What was there is unchanged", path, err)
}
