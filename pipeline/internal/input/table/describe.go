package table

import (
	"cmp"
	"strconv"

	"rfactor/pipeline/internal/problem"
)

// Form is how a file was read.
type Form struct {
	// Layout is "csv", the name of a known layout such as "degiro", or "settlement_prices" for Eurex's own file.
	Layout     string
	Delimiter  string
	HeaderLine int
	// Known are the columns that were understood, each as "field=header".
	Known   []string
	Carried []string
}

// Form returns how the file is read.
func (r *Reader) Form() Form {
	form := Form{Layout: cmp.Or(r.known.name, "csv"), Delimiter: strconv.QuoteRune(rune(r.dialect.delimiter)), HeaderLine: r.HeaderLine()}
	if r.dialect.settlement {
		form = Form{Layout: "settlement_prices", Delimiter: "';'"}
	}
	for _, c := range r.Columns {
		if c.Field == Unknown {
			form.Carried = append(form.Carried, c.Name)
		} else if c.InFile() {
			form.Known = append(form.Known, c.Field.String()+"="+c.header)
		}
	}
	return form
}

// File names the file that is read.
func (r *Reader) File() problem.File { return r.source.File }
