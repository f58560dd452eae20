package markup

import (
	"context"
	"errors"
	"fmt"
	"io"
)

var errLongToken = fmt.Errorf("a tag or a text is longer than the limit of %d MiB", maxTokenBytes>>20)

// input stops encoding/xml from gathering a token of any length.
type input struct {
	ctx        context.Context
	bytes      io.Reader
	sinceToken int
	// err is a failure of bytes, or the end of the context.
	err error
}

func (in *input) Read(p []byte) (int, error) {
	in.err = context.Cause(in.ctx)
	if in.err != nil {
		return 0, in.err
	}
	if in.sinceToken > maxTokenBytes {
		return 0, errLongToken
	}
	n, err := in.bytes.Read(p)
	in.sinceToken += n
	if !errors.Is(err, io.EOF) {
		in.err = err
	}
	return n, err
}
