package sheets

import (
	"slices"
	"strings"
	"unicode"

	"github.com/agnivade/levenshtein"
	"golang.org/x/text/unicode/norm"
)

// tidy drops stray, doubled and invisible spaces.
func tidy(text string) string {
	const invisible = "\u00ad\u200b\u200e\u200f\u202a\u202c\u2060\ufeff"
	return strings.Join(strings.Fields(strings.Map(func(r rune) rune {
		if strings.ContainsRune(invisible, r) {
			return -1
		}
		return r
	}, text)), " ")
}

// skeleton is what words are compared by. It has no letter case and no
// punctuation, and the Cyrillic letters that look like Latin ones are Latin.
func skeleton(text string) string {
	cyrillic, latin := []rune("авеёікмнорстух"), []rune("abeeikmhopctyx")
	return tidy(strings.Map(func(r rune) rune {
		r = unicode.ToLower(r)
		if i := slices.Index(cyrillic, r); i >= 0 {
			return latin[i]
		}
		if !unicode.IsLetter(r) && !unicode.IsDigit(r) && r != '#' { // a key that is commented out is not that key
			return ' '
		}
		return r
	}, norm.NFKC.String(tidy(text))))
}

// lexicon is a list of words, such as the keys of a method, to look typed text up in.
type lexicon struct{ words, skeletons []string }

func newLexicon(words ...string) lexicon {
	l := lexicon{words: words}
	for _, word := range words {
		l.skeletons = append(l.skeletons, skeleton(word))
	}
	return l
}

// find returns the word that a text spells.
func (l lexicon) find(text string) (string, bool) {
	if i := slices.Index(l.skeletons, skeleton(text)); i >= 0 {
		return l.words[i], true
	}
	return "", false
}

// nearest returns the word that a text is most like, if it is much like any.
func (l lexicon) nearest(text string) (word string, ok bool) {
	const longest = 100
	typed, least := skeleton(text), longest
	if typed == "" || len(typed) > longest {
		return "", false
	}
	for i, s := range l.skeletons {
		d := levenshtein.ComputeDistance(typed, s)
		partOf := min(len(typed), len(s)) >= 4 && (strings.Contains(s, typed) || strings.Contains(typed, s))
		if d < least && (d <= max(2, len(s)/3) || partOf) {
			word, least = l.words[i], d
		}
	}
	return word, word != ""
}

// advice ends a message about a text that is none of the words.
func (l lexicon) advice(text, otherwise string) string {
	if word, ok := l.nearest(text); ok {
		return "did you mean " + word + "?"
	}
	return otherwise
}

// expected is [lexicon.advice] for a list that is short enough to give in full.
func (l lexicon) expected(text string) string {
	return strings.TrimSpace("expected " + listOf(l.words) + ". " + strings.Replace(l.advice(text, ""), "did", "Did", 1))
}

// isSlip reports whether one skeleton is another with a letter wrong, or two swapped.
func isSlip(typed, word string) bool {
	if len(typed) > 2*len(word) {
		return false
	}
	a, b := []rune(typed), []rune(word)
	slices.Sort(a)
	slices.Sort(b)
	d := levenshtein.ComputeDistance(typed, word)
	return d == 1 || d == 2 && slices.Equal(a, b)
}

// listOf joins words as in "a, b or c".
func listOf(words []string) string {
	if len(words) < 2 {
		return strings.Join(words, "")
	}
	return strings.Join(words[:len(words)-1], ", ") + " or " + words[len(words)-1]
}

// keyword is a word that gives a workbook its structure, in English.
type keyword string

const (
	wordMechanism   keyword = "Mechanism"
	wordKey         keyword = "Key"
	wordValue       keyword = "Value"
	wordUnit        keyword = "Unit"
	wordSource      keyword = "Source"
	wordDescription keyword = "Description"
	wordSymbol      keyword = "Symbol"
	wordRange       keyword = "Range"
	wordFormula     keyword = "Formula"
	wordOrigin      keyword = "Origin"
	wordCase        keyword = "Case"
	wordProject     keyword = "Project"
	wordRevision    keyword = "Revision"
	wordDate        keyword = "Date"
	wordAuthor      keyword = "Author"
	wordStudies     keyword = "Studies"
	wordStudy       keyword = "Study"
	wordSheet       keyword = "Sheet"
	wordInput       keyword = "Input"
	wordFrom        keyword = "From"
	wordTo          keyword = "To"
	wordSteps       keyword = "Steps"
	wordResult      keyword = "Result"
	wordTarget      keyword = "Target"
	wordYes         keyword = "yes"
	wordNo          keyword = "no"
)

// vocabulary holds the keywords by the skeletons of their English, Ukrainian and Russian forms.
type vocabulary map[string]keyword

func newVocabulary() vocabulary {
	v := vocabulary{}
	for word, forms := range map[keyword]string{
		wordMechanism: "механізм|механизм",
		wordKey:       "keys|ключ",
		wordValue:     "values|значення|значение",
		wordUnit: "units|unit of measure|unit of measurement|uom|" +
			"одиниця|одиниці|одиниця виміру|одиниці виміру|одиниця вимірювання|одиниці вимірювання|од|од вим|" +
			"од виміру|од вимірювання|одиниця вим|розмірність|единица|единицы|единица измерения|единицы измерения|" +
			"ед|ед изм|ед измерения|единица изм|размерность",
		wordSource:      "sources|джерело|источник",
		wordDescription: "опис|описание|найменування|наименование",
		wordSymbol:      "символ|позначення|обозначение",
		wordRange:       "діапазон|диапазон",
		wordFormula:     "формула",
		wordOrigin:      "походження|происхождение",
		wordCase:        "випадок|варіант|случай|вариант",
		wordProject:     "проєкт|проект",
		wordRevision:    "rev|редакція|ревізія|редакция|ревизия",
		wordDate:        "дата",
		wordAuthor:      "автор",
		wordStudies:     "дослідження|исследования",
		wordStudy:       "исследование",
		wordSheet:       "аркуш|лист",
		wordInput:       "вхід|вход|параметр",
		wordFrom:        "від|от",
		wordTo:          "до",
		wordSteps:       "points|кроки|шаги|точки",
		wordResult:      "results|результат|результати|результаты",
		wordTarget:      "ціль|мета|цель",
		wordYes:         "true|так|да|істина|истина",
		wordNo:          "false|ні|нет|хибність|ложь",
	} {
		for form := range strings.SplitSeq(string(word)+"|"+forms, "|") {
			v[skeleton(form)] = word
		}
	}
	return v
}

// keyword returns what a text is, or "".
func (v vocabulary) keyword(text string) keyword {
	const longest = 200 // spares the work on a team's paragraphs
	if len(text) > longest {
		return ""
	}
	return v[skeleton(text)]
}

// slipOf reports whether a text is no keyword, but nearly the given one.
func (v vocabulary) slipOf(text string, word keyword) bool {
	typed := skeleton(text)
	if v[typed] != "" {
		return false
	}
	for form, w := range v {
		if w == word && len([]rune(form)) > 2 && isSlip(typed, form) {
			return true
		}
	}
	return false
}

// firstWord returns the letters with which a text begins, as a skeleton.
func firstWord(text string) string {
	s := skeleton(text)
	return strings.TrimSuffix(s, strings.TrimLeftFunc(s, unicode.IsLetter))
}
