package replay

import (
	"bytes"
	"context"
	"io"

	"rfactor/pipeline/internal/output"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/sealed/folder"
)

// Posted returns the entries by which a sealed night changed the book, as bookings.csv has them. They come from
// a replay, which has today's columns. Where an earlier release misread an input, only its own bookings.csv can tell.
func Posted(ctx context.Context, f *folder.Folder, release string) ([]byte, error) {
	verdict, err := Verify(ctx, f.Path, release)
	if err != nil {
		return nil, err
	}
	if len(verdict.Findings) == 0 {
		computed, err := Night(ctx, f)
		if err != nil {
			return nil, err
		}
		var text bytes.Buffer
		err = output.WriteBookings(&text, computed.Night, computed.Exports, f.Manifest.UnusedColumns())
		return text.Bytes(), err
	}
	if f.Manifest.ProgramVersion == release || !f.Manifest.Bookings {
		return nil, problem.In(f.Path).Problem("the folder does not verify, so it is not known what was posted: "+verdict.Findings[0],
			"run the night again without --corrects, and book what rfactor diff finds between the two")
	}
	src, err := f.Source(folder.BookingsFile)
	if err != nil {
		return nil, err
	}
	defer src.Close()
	return io.ReadAll(io.NewSectionReader(src.Data, 0, src.Size))
}
