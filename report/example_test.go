package report_test

import (
	"bytes"
	"context"
	"fmt"
	"log"

	"calcnote/calc"
	"calcnote/calc/catalogue"
	"calcnote/report"
)

func ExampleWrite() {
	record, err := calc.Compute(context.Background(), catalogue.All().Example(), calc.Options{})
	if err != nil {
		log.Fatal(err)
	}
	var note bytes.Buffer
	if _, err := report.Write(&note, record, report.Options{}); err != nil {
		log.Fatal(err)
	}

	archive, err := report.ReadArchive(note.Bytes())
	if err != nil {
		log.Fatal(err)
	}
	archived, err := calc.ParseRecord(archive.Record)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(archived.Pass, archived.Fingerprint == record.Fingerprint)
	// Output: true true
}
