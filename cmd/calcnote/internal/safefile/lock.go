package safefile

import (
	"os"
	"path/filepath"
	"unicode/utf8"
)

// CheckLock returns an [*Error] if Excel or LibreOffice has a file open, going by the lock files that they put beside
// it. Staging and committing do so too; this is for failing before any work is done.
func CheckLock(path string) error {
	paths := []string{path}
	if target, err := resolve(path); err == nil {
		paths = append(paths, target)
	}
	for _, opened := range paths {
		for _, lock := range lockFiles(opened) {
			if exists(lock) {
				return &Error{Path: path, Reason: Locked, Lock: lock}
			}
		}
	}
	return nil
}

func lockFiles(path string) []string {
	const shortenedFrom = 7 // characters before the extension
	folder, name := filepath.Split(path)
	locks := []string{folder + ".~lock." + name + "#", folder + "~$" + name}
	if utf8.RuneCountInString(name)-utf8.RuneCountInString(filepath.Ext(name)) < shortenedFrom {
		return locks
	}
	// Office may write "~$" over the first one or two characters of a long name. If a file has that shorter name,
	// the lock is its own.
	for dropped := 1; dropped <= 2; dropped++ {
		if short := string([]rune(name)[dropped:]); !exists(folder + short) {
			locks = append(locks, folder+"~$"+short)
		}
	}
	return locks
}

func exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}
