package replay

import (
	"bytes"
	"context"
	"io"

	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/sealed/folder"
)

// Posted returns the entries by which a sealed night changed the book, as bookings.csv has them. They come from
// a replay, which has today's columns. Where an earlier release misread an input, only its own bookings.csv can tell.
func Posted(ctx context.Context, f *folder.Folder, release string) ([]byte, error) {
	a := newAudit(f, release)
	if err := a.check(ctx); err != nil {
		return nil, err
	}
	if a.found.Count() == 0 {
		var text bytes.Buffer
		err := a.replayed.WriteBookings(&text)
		return text.Bytes(), err
	}
	if f.Manifest.ProgramVersion == release || !f.Manifest.Bookings {
		return nil, problem.In(f.Path).Problem("the folder does not verify, so it is not known what was posted: "+a.found.Lines()[0],
			"run the night again without --corrects, and book what rfactor diff finds between the two")
	}
	src, err := f.Source(folder.BookingsFile)
	if err != nil {
		return nil, err
	}
	defer src.Close()
	return io.ReadAll(io.NewSectionReader(src.Data, 0, src.Size))
}
