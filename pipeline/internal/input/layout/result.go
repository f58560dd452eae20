package layout

import (
	"slices"

	"rfactor/pipeline/internal/input/field"
)

// SetAsidePrefix marks a carried column in our results whose own header would be taken for one of ours.
const SetAsidePrefix = "input_"

// OwnNames returns the layout of a table whose known columns all have our names.
func OwnNames(s Schema, headers []string) *Layout {
	l := &Layout{For: s.Kind}
	for _, f := range s.Fields {
		if slices.Contains(headers, f.String()) {
			l.Columns = append(l.Columns, Under(f, f.String()))
		}
	}
	return l
}

// OfResult returns the layout of the result, with these headers, that a table of this layout becomes.
func (l *Layout) OfResult(s Schema, headers []string) *Layout {
	result := OwnNames(s, headers)
	result.EmptyVersionIsZero = l.EmptyVersionIsZero
	result.Columns = slices.DeleteFunc(result.Columns, func(c Column) bool { return !l.writesUnderOurName(c.Field, s) })
	for _, c := range l.Columns {
		if c.Header != "" && !l.writesUnderOurName(c.Field, s) && !c.Field.IsNumber() {
			kept := Source{Header: l.headerInResult(c.Header, s, headers)}
			result.Columns = append(result.Columns, Column{Field: c.Field, Source: kept, Values: c.Values, Keep: true})
		}
	}
	result.Columns = slices.DeleteFunc(result.Columns, func(c Column) bool { return !Has(headers, c.Header) })
	for _, f := range l.Only {
		result.Only = append(result.Only, l.filterOfResult(f, s, headers))
	}
	return result
}

func (l *Layout) writesUnderOurName(f field.Field, s Schema) bool {
	c := l.Column(f)
	switch {
	case s.Keeps(f), slices.Contains(s.InPlace, f):
		return false
	case c != nil:
		return !c.Keep
	}
	return l.Gives(f) || slices.Contains(s.Filled, f) || slices.Contains(s.Appended, f)
}

// renamed returns the column that takes the place of a header in the result, or nil if that is carried.
func (l *Layout) renamed(header string, s Schema) *Column {
	for i, c := range l.Columns {
		if Fold(c.Header) == Fold(header) && l.writesUnderOurName(c.Field, s) && !c.InShares {
			return &l.Columns[i]
		}
	}
	return nil
}

func (l *Layout) headerInResult(header string, s Schema, headers []string) string {
	if c := l.renamed(header, s); c != nil {
		return c.Field.String()
	}
	if Has(headers, SetAsidePrefix+header) {
		return SetAsidePrefix + header
	}
	return header
}

// filterOfResult adds our spelling of each word, where the filter's column is one of ours.
func (l *Layout) filterOfResult(f Filter, s Schema, headers []string) Filter {
	inResult := Filter{Header: l.headerInResult(f.Header, s, headers), Words: slices.Clone(f.Words)}
	c := l.renamed(f.Header, s)
	if c == nil {
		return inResult
	}
	for _, word := range f.Words {
		if meaning, known := c.Meaning(word); known {
			inResult.Words = append(inResult.Words, meaning)
		} else if read, err := c.Field.Form().Read(word, field.Plain{}); err == nil {
			inResult.Words = append(inResult.Words, read)
		}
	}
	return inResult
}

// Meaning returns what one of the firm's words means, if the column's values list it.
func (c *Column) Meaning(theirs string) (ours string, known bool) {
	for _, w := range c.Values {
		if Fold(w.Theirs) == Fold(theirs) {
			return w.Ours, true
		}
	}
	return "", false
}
