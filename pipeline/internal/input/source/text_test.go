package source

import (
	"errors"
	"io"
	"strings"
	"testing"

	"rfactor/pipeline/internal/problem"
)

// A CRLF, or a character, may lie across the end of a chunk.
func TestLinesAcrossChunks(t *testing.T) {
	for length := chunkBytes - 6; length <= chunkBytes+2; length++ {
		want := []string{strings.Repeat("x", length) + "ü", "", "last"}
		lines := FromBytes(problem.File{}, []byte(strings.Join(want, "\r\n"))).Lines(t.Context())
		for _, line := range want {
			if got, err := lines.Next(); err != nil || got != line {
				t.Fatalf("length %d, line %d: got %d bytes, %v", length, lines.Number, len(got), err)
			}
		}
		if _, err := lines.Next(); !errors.Is(err, io.EOF) {
			t.Fatalf("length %d: ends with %v", length, err)
		}
	}
}

func TestStrayWindowsByteInUTF8(t *testing.T) {
	got, err := FromBytes(problem.File{}, []byte("Müller\nGr\xf6\xdfe 5 \x80\n")).Text(t.Context(), 100)
	if want := "Müller\nGröße 5 €\n"; err != nil || got != want {
		t.Errorf("got %q, %v", got, err)
	}
}
