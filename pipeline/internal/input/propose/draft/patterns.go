package draft

import (
	"slices"
	"strings"

	"rfactor/pipeline/internal/input/field"
	"rfactor/pipeline/internal/input/layout"
	"rfactor/pipeline/internal/input/propose/doubt"
	"rfactor/pipeline/internal/input/propose/header"
	"rfactor/pipeline/internal/input/symbol"
	"rfactor/pipeline/internal/problem"
)

// findPatterns gives a pattern to each column that spells the options' strikes, so that it does not keep the old one.
func (d *drafter) findPatterns(t *trial) {
	if !d.has(field.Product) || !d.has(field.Expiry) || d.layout.Column(field.Strike) == nil {
		return
	}
	for at, c := range t.reader.Columns {
		isSeries := slices.ContainsFunc(d.layout.Series, func(s layout.SeriesColumn) bool { return s.Header == c.Header })
		if c.Field != field.Unknown || isSeries || header.LikenessOf(header.Instrument, c.Header) == header.Unrelated {
			continue
		}
		first := slices.IndexFunc(t.rows, func(row doubt.Row) bool { return doubt.SpellsStrike(row.Cells[at], row.Row) })
		if first < 0 {
			continue
		}
		pattern := patternFor(t.rows, first, at)
		if pattern == layout.Gap {
			d.gap("series", "How is "+problem.Quote(t.rows[first].Cells[at])+` spelled? Write it like "{any} {call_put} {strike}". To let it keep the old strike, remove the line.`)
		}
		d.dropName(c.Header)
		d.layout.Series = append(d.layout.Series, layout.SeriesColumn{Header: c.Header, Patterns: []string{pattern}})
	}
}

// patternFor returns a pattern that is made from one row's cell and holds for all, or a gap.
func patternFor(rows []doubt.Row, model, column int) string {
	text := rows[model].Cells[column]
	for _, strike := range symbol.FindStrike(text, rows[model].Get(field.Strike)) {
		pattern := before(text[:strike.Start], rows[model]) + strike.Placeholder + after(text[strike.End:])
		patterns, err := symbol.Compile(pattern)
		if err == nil && !slices.ContainsFunc(rows, func(row doubt.Row) bool { return misreads(patterns, row, column) }) {
			return pattern
		}
	}
	return layout.Gap
}

// before returns the pattern of what leads up to a strike.
func before(text string, row doubt.Row) string {
	start := strings.LastIndex(text, " ") + 1
	pattern, word := "", strings.ToUpper(text[start:])
	if start > 0 {
		pattern = "{any} "
	}
	switch lead, endsInRight := strings.CutSuffix(word, row.Get(field.CallPut)); {
	case word == "":
		return pattern
	case word == row.Get(field.Product):
		return pattern + "{product}"
	case endsInRight && lead == "":
		return pattern + "{call_put}"
	case endsInRight:
		return pattern + "{word}{call_put}"
	}
	return pattern + "{word}" + word[len(word)-1:]
}

// after returns the pattern of what follows a strike, word for word, so that no other number is taken for it.
func after(text string) string {
	pattern := strings.Repeat(" {word}", len(strings.Fields(text)))
	if strings.HasPrefix(text, " ") {
		return pattern
	}
	return strings.TrimPrefix(pattern, " ")
}

func misreads(patterns symbol.Patterns, row doubt.Row, column int) bool {
	s, ok := patterns.Parse(row.Cells[column])
	if !ok {
		return row.IsOption && symbol.Resembles(row.Cells[column])
	}
	_, contradicts := row.Contradiction(s)
	return contradicts && (row.IsOption || s.Code != "")
}
