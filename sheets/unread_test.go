package sheets

import "testing"

func TestNoSheetVanishesInSilence(t *testing.T) {
	const study, project = "Study|Sheet|Input|From|To\nsweep|S|falls|1|4", "Key|Value\ndecimal|comma"
	for _, c := range [][3]string{
		{"Rear", winchWith("winch", "wench", "Value", "Vaule"), "Rear!B2: …did you mean Value?"},
		{"Studes", study, "Studes: the sheet's name is nearly Studies"},
		{"Projet", project, "Projet: the sheet's name is nearly Project"},
		{"Studies", "Kind|Sheet|Input|Min|Max\nsweep|S|falls|1|4", "Studies!A2: found a study, but no row above"},
	} {
		wantRefusal(t, typedBook(t, "S", cleanWinch, c[0], c[1]), c[2])
	}
	for _, c := range [][]string{
		{"Study", study, "Study: this sheet is not read, as it is not named Studies"},
		{"Project data", project, "Project data: this sheet is not read, as it is not named Project"},
		{"Project", "Title|T\nDecimal|comma", "Project: this sheet is not read"},
		{"Studies", "Study|Sheet|Input|From|To|N|Output\nsweep|S|falls|1|4|4|gain", "Studies!F1: …meant as Steps", "Studies!G1: …meant as Result"},
		{"Studies", study + "\n" + study},
		{"Studies", "Study|Sheet|Input|From|To|Remark\nsweep|S|falls|1|4|for the review"},
		{"Studies", "Test|Kind\nShaker|sweep"},
		{"Cover", "Key|Value\ntitle|T\nauthor|Author\ndate|May"},
		{"Projects", "Name|Owner\nCrane|Design office"},
	} {
		wantMessages(t, openWinches(t, typedBook(t, "S", cleanWinch, c[0], c[1])).Job().Warnings, c[2:]...)
	}
}
