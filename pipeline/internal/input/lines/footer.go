package lines

import (
	"cmp"
	"strconv"
	"strings"

	"rfactor/pipeline/internal/input/cells"
	"rfactor/pipeline/internal/lazy"
)

const rowWord = `(?:rows?|records?|lines|zeilen|datensätze|sätze|lignes)`

var (
	statedRows = lazy.Regexp(`(?i)\b` + rowWord + `(?: ?count)?[ :=]+(\d+)\b|\b(\d+) ` + rowWord)
	statedPage = lazy.Regexp(`(?i)\b(?:page|seite) (\d+) ?(?:of|von|sur|/) ?(\d+)`)
	failure    = lazy.Regexp(`(?i)\b(truncated|aborted|error|exception|timed? ?out|incomplete|abgebrochen|fehler|ora-\d+|limit (reached|exceeded))\b`)
)

// Footer returns the lines below the last row, once a pass has got there.
func (l *Rules) Footer() []cells.Record { return l.footer }

func (c *Check) noteBelow(rec *cells.Record) {
	if len(c.below) < cells.HeadLines {
		c.below = append(c.below, rec.Clone())
	}
}

// checkFooter refuses a file that itself says that it is not whole.
func (c *Check) checkFooter() {
	c.footer = c.below
	for _, rec := range c.footer {
		if saysIncomplete(strings.Join(rec.Cells, " "), rec.Line) {
			c.problems.Add(c.place(&rec).Problem("by this line the file is cut off", "export it again, or list the line under a layout's skip if it says no such thing"))
		}
	}
}

// saysIncomplete knows a failure, a page before the last, and a count of more rows than there are lines.
func saysIncomplete(text string, line int) bool {
	if page := statedPage().FindStringSubmatch(text); page != nil && page[1] != page[2] {
		return true
	}
	if stated := statedRows().FindStringSubmatch(text); stated != nil {
		if rows, _ := strconv.Atoi(cmp.Or(stated[1], stated[2])); rows > line {
			return true
		}
	}
	return failure().MatchString(text)
}
