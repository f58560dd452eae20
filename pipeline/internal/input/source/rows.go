package source

import (
	"strings"
)

// rows yields the rows of an input that is not CSV, each as a line of CSV with
// the number that it should have, and then io.EOF.
type rows func() (number int, line string, err error)

// maxGap is the most empty lines that stand in for what lies between two rows.
const maxGap = 1 << 20

// fillRow is fill for an input that is not CSV.
func (l *Lines) fillRow() {
	number, line, err := l.rows()
	if err != nil {
		l.err = l.source.locate(err, 0)
		return
	}
	gap := min(max(number-l.Number-1, 0), maxGap)
	l.text = strings.Repeat("\n", gap) + line + "\n"
}

// oneLine keeps a cell on its row's line, so that lines and rows have the same numbers.
var oneLine = strings.NewReplacer("\r\n", " ", "\r", " ", "\n", " ", "\x00", " ")

// appendCell adds a cell to a line of CSV.
func appendCell(line []byte, cell string) []byte {
	if !strings.ContainsAny(cell, ",\"\r\n\x00") {
		return append(line, cell...)
	}
	line = append(line, '"')
	line = append(line, strings.ReplaceAll(oneLine.Replace(cell), `"`, `""`)...)
	return append(line, '"')
}
