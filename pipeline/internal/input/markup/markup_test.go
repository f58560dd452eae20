package markup

import (
	"context"
	"encoding/xml"
	"errors"
	"io"
	"slices"
	"strings"
	"testing"
)

func names(ctx context.Context, document string) (found []string, err error) {
	w := NewWalker(ctx, strings.NewReader(document))
	for e := range w.Inside(Document) {
		found = append(found, e.Name)
	}
	return found, w.Err()
}

func TestWalkStaysInsideItsParent(t *testing.T) {
	w := NewWalker(t.Context(), strings.NewReader("<?xml version='1.0' encoding='ISO-8859-1'?><x:a x:k='v'><b><c>\xe4&amp;<![CDATA[<]]></c></b><c>2</c></x:a>"))
	root, _ := w.Next(Document)
	b, _ := w.Next(root)
	got := []string{root.Name, root.Attribute("k")}
	for e := range w.Inside(b) {
		got = append(got, w.Text(e))
	}
	if !slices.Equal(got, []string{"a", "v", "ä&<"}) || w.Err() != nil {
		t.Errorf("got %q, %v", got, w.Err())
	}
}

func TestFaults(t *testing.T) {
	for says, document := range map[string]string{
		"ends before":    "<a><b/>",
		"unexpected EOF": "<a><b",
		"does not match": "<a></b>",
		"limit of 64":    strings.Repeat("<a>", 100),
		"limit of 1 MiB": "<a>" + strings.Repeat("x", 2*maxTokenBytes) + "</a>",
		"entity":         `<!DOCTYPE a [<!ENTITY e "x">]><a>&e;</a>`,
	} {
		if _, err := names(t.Context(), document); !errors.As(err, new(Error)) || !strings.Contains(err.Error(), says) {
			t.Errorf("got %v, want %q", err, says)
		}
	}
}

func TestWalkEndsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := names(ctx, "<a/>"); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

// Where encoding/xml takes a document, a walk that ends well has found the same elements.
func FuzzWalker(f *testing.F) {
	f.Add(`<?xml version="1.0"?><a xmlns:x="u"><x:b k="v">t</x:b><!-- c --><c/></a>`)
	f.Fuzz(func(t *testing.T, document string) {
		got, fault := names(t.Context(), document)
		if fault != nil {
			return
		}
		var want []string
		decoder := xml.NewDecoder(strings.NewReader(document))
		for {
			token, err := decoder.Token()
			if errors.Is(err, io.EOF) && !slices.Equal(got, want) {
				t.Fatalf("got %q, want %q", got, want)
			}
			if err != nil {
				return
			}
			if start, ok := token.(xml.StartElement); ok {
				want = append(want, start.Name.Local)
			}
		}
	})
}
