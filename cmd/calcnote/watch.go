package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/fsnotify/fsnotify"
	"github.com/spf13/cobra"
)

// settle is how long a workbook must be quiet before it is read. A save is
// several writes and renames.
const settle = 250 * time.Millisecond

func (a *app) watchCommand() *cobra.Command {
	var f runFlags
	cmd := &cobra.Command{
		Use:   "watch BOOK --out DIR",
		Short: "Run a workbook again each time it is saved",
		Long: `Watch runs a workbook now and after each save, and carries on after an error.
The workbook can stay open in Excel, since the outputs go to another folder.
Ctrl+C ends it.`,
		Example: "  calcnote watch axle.xlsx --out live",
		Args:    arguments(1, 1), ValidArgsFunction: completeFiles("xlsx", "xlsm"),
		RunE: func(cmd *cobra.Command, args []string) error {
			if f.out == "" {
				return usageError(cmd, errors.New("name a folder with --out DIR, since the workbook itself stays open in Excel"))
			}
			return a.watch(cmd.Context(), args[0], f)
		},
	}
	f.addJSON(cmd)
	f.addOutputs(cmd)
	return cmd
}

func (a *app) watch(ctx context.Context, path string, f runFlags) error {
	if info, err := os.Stat(path); err != nil || info.IsDir() {
		return fmt.Errorf("%s: there is no such workbook", path)
	}
	b, err := a.newBatch(ctx, []string{path}, f)
	if err != nil {
		return err
	}
	if err := b.targets[0].err; err != nil {
		return err
	}
	// Excel saves by renaming a new file over the old, so it is the folder that is watched.
	file := identity(path)
	watcher, err := fsnotify.NewWatcher()
	if err == nil {
		defer func() { _ = watcher.Close() }() // the program is ending
		err = watcher.Add(filepath.Dir(file))
	}
	if err != nil {
		return fmt.Errorf("cannot watch %s: %w", path, err)
	}
	for due := time.NewTimer(0); ; {
		select {
		case <-ctx.Done():
			a.status = passed
			return nil
		case event := <-watcher.Events:
			if strings.EqualFold(filepath.Base(event.Name), filepath.Base(file)) && event.Has(fsnotify.Create|fsnotify.Write) {
				due.Reset(settle)
			}
		case err := <-watcher.Errors:
			a.complain(fmt.Errorf("watching %s: %w", path, err))
			due.Reset(settle) // a save may have been missed
		case <-due.C:
			b.runOne(ctx)
			fmt.Fprintf(a.stderr, "%s watching %s; Ctrl+C ends\n", time.Now().Format(time.TimeOnly), path)
		}
	}
}
