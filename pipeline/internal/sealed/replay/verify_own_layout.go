package replay

import (
	"bytes"
	"context"
	"errors"
	"io"

	"rfactor/pipeline/internal/input/source"
	"rfactor/pipeline/internal/sealed/folder"
)

// replayOwnLayout compares the files of --own-layout byte for byte, since their spelling is what they are for.
func (a *audit) replayOwnLayout(ctx context.Context, draft *folder.Draft) error {
	if err := a.replayed.WriteOwnLayout(ctx, draft); err != nil {
		return err
	}
	for _, name := range a.Manifest.OwnLayoutFiles() {
		if err := a.found.Collect(a.compareBytes(ctx, name, draft)); err != nil {
			return err
		}
	}
	return nil
}

func (a *audit) compareBytes(ctx context.Context, name string, replay *folder.Draft) error {
	differs, err := a.sumDiffers(ctx, name, replay)
	if !differs {
		return err
	}
	stored, err := a.Source(name)
	if err != nil {
		return err
	}
	defer stored.Close()
	replayed, err := replay.Source(name, "the replay's "+name)
	if err != nil {
		return err
	}
	a.differs(stored.Place(firstOtherLine(ctx, stored, replayed)), "the replay gives other bytes")
	return context.Cause(ctx)
}

// firstOtherLine returns the line at which two files part, or zero if no one line can be named.
func firstOtherLine(ctx context.Context, a, b *source.Source) int {
	linesA, errA := a.RawLines(ctx)
	linesB, errB := b.RawLines(ctx)
	for number := 1; errA == nil && errB == nil; number++ {
		var lineA, lineB []byte
		lineA, errA = linesA.Next()
		lineB, errB = linesB.Next()
		if !bytes.Equal(lineA, lineB) && (errA == nil || errors.Is(errA, io.EOF)) {
			return number
		}
	}
	return 0
}
