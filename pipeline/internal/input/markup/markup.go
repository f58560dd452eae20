// Package markup walks through XML in bounded memory. It goes by local names, so
// a namespace makes no difference.
package markup

import (
	"context"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"iter"
	"strings"

	"golang.org/x/text/encoding/charmap"
)

// The limits on a tag or a text, and on nesting.
const (
	maxTokenBytes = 1 << 20
	maxDepth      = 64
)

// Error is a fault of the XML, as opposed to one of the reader beneath it.
type Error struct {
	Line int
	What string
}

func (e Error) Error() string { return e.What }

// Element is an opening tag.
type Element struct {
	Name string

	attributes []xml.Attr
	depth      int
}

// Depth is 1 for the root element.
func (e Element) Depth() int { return e.depth }

// Attribute returns an attribute's value, or nothing.
func (e Element) Attribute(name string) string {
	for _, a := range e.attributes {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

// Is reports whether a yes-or-no attribute says yes.
func (e Element) Is(name string) bool {
	value := e.Attribute(name)
	return value == "1" || value == "true"
}

// Walker reads a document once. After a fault it finds nothing more, and Err has the fault.
type Walker struct {
	input   *input
	decoder *xml.Decoder
	open    []string
	err     error
}

// NewWalker starts on a document in UTF-8, or in the Western encoding that it declares.
func NewWalker(ctx context.Context, r io.Reader) *Walker {
	in := &input{ctx: ctx, bytes: r}
	w := &Walker{input: in, decoder: xml.NewDecoder(in)}
	w.decoder.CharsetReader = func(charset string, r io.Reader) (io.Reader, error) {
		if strings.HasPrefix(strings.ToLower(charset), "utf") {
			return r, nil
		}
		return charmap.Windows1252.NewDecoder().Reader(r), nil
	}
	return w
}

// Document is the parent of the root element.
var Document Element

// Next finds the next element at any depth inside the parent. It reports false at the parent's end.
func (w *Walker) Next(parent Element) (Element, bool) {
	for w.err == nil && len(w.open) >= parent.depth {
		if start, ok := w.token().(xml.StartElement); ok {
			return Element{start.Name.Local, start.Attr, len(w.open)}, true
		}
	}
	return Element{}, false
}

// Inside yields what Next would.
func (w *Walker) Inside(parent Element) iter.Seq[Element] {
	return func(yield func(Element) bool) {
		for {
			e, found := w.Next(parent)
			if !found || !yield(e) {
				return
			}
		}
	}
}

// Text reads the element just found to its end, and returns the text in it.
func (w *Walker) Text(e Element) string {
	var text strings.Builder
	for w.err == nil && len(w.open) >= e.depth {
		if data, ok := w.token().(xml.CharData); ok {
			text.Write(data)
		}
		if text.Len() > maxTokenBytes {
			w.fail(errLongToken)
		}
	}
	return text.String()
}

// Line returns the line that the walk has got to.
func (w *Walker) Line() int {
	line, _ := w.decoder.InputPos()
	return line
}

// Err returns the fault that ended the walk, if any did.
func (w *Walker) Err() error {
	if errors.Is(w.err, io.EOF) {
		return nil
	}
	return w.err
}

func (w *Walker) token() xml.Token {
	w.input.sinceToken = 0
	token, err := w.decoder.RawToken()
	if err != nil {
		w.fail(err)
		return nil
	}
	switch t := token.(type) {
	case xml.StartElement:
		w.open = append(w.open, t.Name.Local)
		if len(w.open) > maxDepth {
			w.fail(fmt.Errorf("elements are nested deeper than the limit of %d", maxDepth))
		}
	case xml.EndElement:
		last := len(w.open) - 1
		if last < 0 || w.open[last] != t.Name.Local {
			w.fail(errors.New("a closing tag does not match its opening tag"))
			return nil
		}
		w.open = w.open[:last]
	}
	return token
}

func (w *Walker) fail(err error) {
	var syntax *xml.SyntaxError
	switch {
	case w.input.err != nil:
		w.err = w.input.err
	case errors.Is(err, io.EOF) && len(w.open) == 0:
		w.err = io.EOF
	case errors.Is(err, io.EOF):
		w.err = Error{w.Line(), "it ends before its closing tags"}
	case errors.As(err, &syntax):
		w.err = Error{w.Line(), fmt.Sprintf("%.80s", syntax.Msg)}
	default:
		w.err = Error{w.Line(), fmt.Sprintf("%.80s", err)}
	}
}
