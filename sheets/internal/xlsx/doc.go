// Package xlsx reads the cells of a team's workbook, and grafts our sheets into it without harming theirs.
//
// To read, [Open] the file's bytes, [Book.Peek] at the top of each sheet, and [Book.Read] those that matter;
// [Book.Cells] fetches the cells that defined names point at. Sheets are streamed, so the cost follows what is
// asked for and not the size of the workbook.
//
// To write, start a [Plan] and ask it for the name of each sheet. Render the sheets under those names into a new
// workbook, and hand that to [Plan.Graft]. The team's parts are copied byte for byte; only the workbook part, its
// relationships, the content types, the styles and the calculation chain are spliced.
//
// Whatever is wrong with the team's file is an [*Error], which names the problem and its cure.
package xlsx
