package folder

// BookColumn ends each result that lists positions, on a night with books.
const BookColumn = "book"

// Books lists the names that --book gave, in the order of the inputs.
func (m Manifest) Books() (names []string) {
	for _, in := range m.Inputs {
		if in.Book != "" {
			names = append(names, in.Book)
		}
	}
	return names
}

// UnusedColumns lists the columns of the reports' rows that this night does not write.
func (m Manifest) UnusedColumns() []string {
	if len(m.Books()) > 0 {
		return nil
	}
	return []string{BookColumn}
}
