package source

import (
	"context"
	"io"
	"regexp"
	"strings"

	"rfactor/pipeline/internal/input/ta111"
)

// seriesReportStart finds the root element, with any prefix, after any declarations and comments.
var seriesReportStart = regexp.MustCompile(`(?s)^(?:<\?.*?\?>\s*|<!.*?>\s*)*<(?:[\w.-]+:)?ta[17]11[\s/>]`)

// SeriesReport reports whether the source is Eurex's RPTTA111 or RPTTA711 as XML, packed or not.
func (s *Source) SeriesReport() bool {
	content, err := s.unpack()
	if err != nil {
		return false
	}
	start, _ := peekStart(fromUTF16(content))
	return seriesReportStart.MatchString(start)
}

// seriesReportRows gives a header, and then each option series on the line where its
// record starts. Where that line is taken, it gets the next free one.
func seriesReportRows(ctx context.Context, xml io.Reader) rows {
	report := ta111.NewReader(ctx, xml)
	started := false
	return func() (int, string, error) {
		if !started {
			started = true
			return 1, strings.Join(ta111.Header, ","), nil
		}
		series, err := report.Next()
		var line []byte
		for _, cell := range series.Cells() {
			line = append(appendCell(line, cell), ',')
		}
		return series.Line, string(line[:len(line)-1]), err
	}
}
