package safefile

import (
	"errors"
	"io/fs"
	"os"
	"syscall"
	"time"
)

const (
	sharingViolation = syscall.Errno(32)
	lockViolation    = syscall.Errno(33)
)

// rename tries for about a second, as virus scanners and indexers hold a new file open for a moment.
func rename(from, to string) error {
	for wait := 10 * time.Millisecond; ; wait *= 2 {
		err := os.Rename(from, to)
		if !errors.Is(err, fs.ErrPermission) && !isInUse(err) {
			return err
		}
		if wait > time.Second {
			// Both files could be written a moment ago, so "access denied" means that a reader holds the target.
			return sharingViolation
		}
		time.Sleep(wait)
	}
}

func isInUse(err error) bool {
	return errors.Is(err, sharingViolation) || errors.Is(err, lockViolation)
}

// keepOwner does nothing: a new file takes its access rights from its folder.
func keepOwner(*os.File, fs.FileInfo) {}
