package safefile

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"syscall"
)

// Reason is why a file cannot be written.
type Reason int

// The reasons. Writing elsewhere may cure any of them.
const (
	Failed   Reason = iota // for another cause, such as a full disk
	Locked                 // open in another program
	Changed                // since it was read
	Exists                 // and is not to be overwritten
	ReadOnly               // the file, or its folder
)

// Error is about a file that cannot be written.
type Error struct {
	Path   string // as the caller gave it
	Reason Reason
	Lock   string // the lock file, if there is one
	Err    error  // the system's error, if there is one
}

func (e *Error) Error() string {
	switch {
	case e.Lock != "":
		return fmt.Sprintf("%s is open in Excel or LibreOffice: close it (if it is closed, delete the lock file %s)", e.Path, e.Lock)
	case e.Reason == Locked:
		return e.Path + " is open in another program: close it"
	case e.Reason == Changed:
		return e.Path + " was changed by another program during the run: run again"
	case e.Reason == Exists:
		return e.Path + " already exists"
	case e.Reason == ReadOnly:
		return "cannot write " + e.Path + ": the file or its folder is read-only"
	}
	return fmt.Sprintf("cannot write %s: %v", e.Path, e.Err)
}

func (e *Error) Unwrap() error { return e.Err }

// failure explains an error of the system, without the name of our temporary.
func failure(path string, err error) error {
	if named, ok := errors.AsType[*fs.PathError](err); ok {
		err = named.Err
	} else if named, ok := errors.AsType[*os.LinkError](err); ok {
		err = named.Err
	}
	reason := Failed
	switch {
	case isInUse(err):
		reason = Locked
	case errors.Is(err, fs.ErrPermission) || errors.Is(err, syscall.EROFS):
		reason = ReadOnly
	case errors.Is(err, fs.ErrExist):
		reason = Exists
	}
	return &Error{Path: path, Reason: reason, Err: err}
}
