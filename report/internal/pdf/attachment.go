package pdf

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"time"
)

// Relationship is what an attachment is to the document (ISO 19005-3, annex E).
type Relationship string

// The relationships that a note has use for.
const (
	Data   Relationship = "Data"   // the values behind what the pages show
	Source Relationship = "Source" // the file that the document was made from
)

// Attachment is a file embedded in a document.
type Attachment struct {
	Name         string // a file name with no folder, unique in the document
	MediaType    string // such as "application/json"
	Description  string
	Relationship Relationship
	Content      []byte
}

func checkAttachments(attachments []Attachment) error {
	mediaType := regexp.MustCompile(`^[-\w+.]+/[-\w+.]+$`)
	seen := map[string]bool{}
	for _, a := range attachments {
		switch {
		case a.Name == "" || a.Name != cleanText(a.Name) || strings.ContainsAny(a.Name, `/\`):
			return fmt.Errorf("the attachment name %q is not a plain file name", a.Name)
		case seen[a.Name]:
			return fmt.Errorf("two attachments are named %q", a.Name)
		case !mediaType.MatchString(a.MediaType):
			return fmt.Errorf("the attachment %q has no valid media type: %q", a.Name, a.MediaType)
		}
		seen[a.Name] = true
	}
	return nil
}

// addAttachments embeds the files as associated files (ISO 19005-3, 6.8), and
// returns the entries for the catalogue.
func (f *file) addAttachments(attachments []Attachment, date time.Time) string {
	if len(attachments) == 0 {
		return ""
	}
	// A name tree is ordered by the bytes of its keys.
	sorted := slices.SortedFunc(slices.Values(attachments), func(a, b Attachment) int {
		return slices.Compare(utf16Text(a.Name), utf16Text(b.Name))
	})
	var names, specs []string
	for _, a := range sorted {
		spec := f.addAttachment(a, date).String()
		names, specs = append(names, textString(a.Name)+spec), append(specs, spec)
	}
	return fmt.Sprintf("/Names<</EmbeddedFiles<</Names[%s]>>>>/AF[%s]", strings.Join(names, " "), strings.Join(specs, " "))
}

func (f *file) addAttachment(a Attachment, date time.Time) ref {
	entries := "/Type/EmbeddedFile/Subtype" + nameObject(a.MediaType)
	if !date.IsZero() { // parameters are optional, but must then hold a date
		entries += fmt.Sprintf("/Params<</Size %d/ModDate%s>>", len(a.Content), dateString(date))
	}
	content := f.add(f.compressor.stream(entries, a.Content))
	return f.add(fmt.Appendf(nil, "<</Type/Filespec/F<%X>/UF%s/Desc%s/AFRelationship/%s/EF<</F %v/UF %[5]v>>>>",
		asciiName(a.Name), textString(a.Name), textString(a.Description), cmp.Or(a.Relationship, "Unspecified"), content))
}

// asciiName is the file's name for readers that know no Unicode.
func asciiName(name string) string {
	return strings.Map(func(r rune) rune {
		if r > '~' {
			return '_'
		}
		return r
	}, name)
}
