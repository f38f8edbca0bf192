package opc

import (
	"archive/zip"
	"bytes"
	"compress/flate"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"runtime"
	"sync"
)

const (
	zipVersion     = 20
	firstZipDate   = 1<<5 | 1 // 1 January 1980, as Excel writes it
	descriptorFlag = 1 << 3   // the sizes follow the data
)

// entry is a zip entry, packed or yet to be.
type entry struct {
	header zip.FileHeader
	packed io.Reader
	plain  []byte
}

// Write writes the edited package: the original entries in their order, then the new ones. An entry that has not
// changed is copied without being unpacked. The same edits give the same bytes.
func (e *Edit) Write(w io.Writer) error {
	entries, err := e.entries()
	if err != nil {
		return err
	}
	if err := packAll(entries); err != nil {
		return err
	}
	archive := zip.NewWriter(w)
	for _, entry := range entries {
		to, err := archive.CreateRaw(&entry.header)
		if err == nil {
			_, err = io.Copy(to, entry.packed)
		}
		if err != nil {
			return fmt.Errorf("writing %s: %w", entry.header.Name, err)
		}
	}
	return errors.Join(archive.SetComment(e.base.archive.Comment), archive.Close())
}

func (e *Edit) entries() ([]*entry, error) {
	var entries []*entry
	for _, file := range e.base.archive.File {
		if e.removed[Key(file.Name)] {
			continue
		}
		kept, err := e.keep(file)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", file.Name, err)
		}
		entries = append(entries, kept)
	}
	for _, part := range e.added {
		if part.root != nil {
			part.data = part.root.Document()
		}
		header := zip.FileHeader{Name: part.name, CreatorVersion: zipVersion, ReaderVersion: zipVersion}
		header.ModifiedDate = firstZipDate //nolint:staticcheck // CreateRaw ignores Modified.
		entries = append(entries, &entry{header: header, plain: part.data})
	}
	return entries, nil
}

func (e *Edit) keep(file *zip.File) (*entry, error) {
	kept := &entry{header: file.FileHeader}
	kept.header.Flags &^= descriptorFlag
	kept.header.Extra = nil // It may hold offsets into the old file.
	if isFolder(file) {
		kept.header.Method, kept.header.CompressedSize64, kept.packed = zip.Store, 0, bytes.NewReader(nil)
		return kept, nil
	}
	kept.plain = e.changed[Key(file.Name)]
	if root := e.trees[Key(file.Name)]; root != nil {
		kept.plain = root.Document()
	}
	if kept.plain != nil {
		if old, err := e.base.Bytes(file.Name); err != nil || !bytes.Equal(old, kept.plain) {
			return kept, err
		}
	}
	var err error
	kept.packed, err = file.OpenRaw()
	return kept, err
}

// packAll deflates the entries that need it, on all cores.
func packAll(entries []*entry) error {
	queue := make(chan *entry, len(entries))
	for _, entry := range entries {
		if entry.packed == nil {
			queue <- entry
		}
	}
	close(queue)
	errs := make([]error, min(runtime.GOMAXPROCS(0), len(queue)))
	var workers sync.WaitGroup
	for i := range errs {
		workers.Go(func() { errs[i] = pack(queue) })
	}
	workers.Wait()
	return errors.Join(errs...)
}

func pack(queue <-chan *entry) error {
	deflater, err := flate.NewWriter(nil, flate.BestSpeed)
	if err != nil {
		return err
	}
	for entry := range queue {
		var packed bytes.Buffer
		deflater.Reset(&packed)
		_, err := deflater.Write(entry.plain)
		if err := errors.Join(err, deflater.Close()); err != nil {
			return err
		}
		header := &entry.header
		header.Method, header.CRC32 = zip.Deflate, crc32.ChecksumIEEE(entry.plain)
		header.ReaderVersion = max(header.ReaderVersion, zipVersion)
		header.CompressedSize64, header.UncompressedSize64 = uint64(packed.Len()), uint64(len(entry.plain))
		entry.packed = &packed
	}
	return nil
}
