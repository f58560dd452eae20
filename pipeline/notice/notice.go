// Package notice turns Eurex's notice or web page on a corporate action, German or
// English, into an action file for review. It knows no company and no page.
//
// Package bulletin gives the result's figures and the prose's mentions. Here each
// amount and count gets a role from the words near it, and the action's type
// assembles its terms from the roles. A printed R picks among the readings. What
// is missing or in doubt makes the file a draft; nothing is guessed.
package notice

import (
	"context"
	"strings"

	"rfactor/pipeline"
	"rfactor/pipeline/internal/eurex/bulletin"
	"rfactor/pipeline/internal/eurex/calendar"
	productlist "rfactor/pipeline/internal/eurex/products"
	"rfactor/pipeline/internal/input/source"
	"rfactor/pipeline/internal/night/action"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/value"
)

// Options supply what a notice may leave out. Each is optional.
type Options struct {
	// Currency is the one that the share is quoted in.
	Currency string
	// ExDate is the ex-day. It must agree with one that the notice states.
	ExDate string
	// Series is the path of a series file, for the products' types and standard
	// sizes. Hints say how to read it.
	Series string
	Hints  pipeline.Hints
	// Products is the path of Eurex's product list, for the products' types and the share's ISIN.
	Products string
}

// Convert is [ConvertWith] with a currency alone, which may be empty.
func Convert(ctx context.Context, path, currency string) (string, error) {
	return ConvertWith(ctx, path, Options{Currency: currency})
}

// ConvertWith reads the notice at path, as text or PDF, and returns a commented
// action file. Where facts are missing it returns both a draft, with FILL_IN in
// their place, and an error that lists them and matches [pipeline.ErrInput].
func ConvertWith(ctx context.Context, path string, o Options) (string, error) {
	given, err := o.read(ctx)
	if err != nil {
		return "", err
	}
	text, err := readText(ctx, path)
	if err != nil {
		return "", err
	}
	return convert(ctx, source.Name(path), text, given)
}

// supplied is the options, read.
type supplied struct {
	currency string
	exDate   calendar.Day
	series   map[string]*listing
	list     *action.List
}

func (o Options) read(ctx context.Context) (given supplied, err error) {
	if o.Currency != "" {
		given.currency, err = value.Currency(o.Currency)
		if err != nil {
			return given, problem.In("--currency").With(o.Currency).Because(err)
		}
	}
	if o.ExDate != "" {
		given.exDate, err = value.Day(o.ExDate, 0)
		if err != nil {
			return given, problem.In("--ex-date").With(o.ExDate).Because(err)
		}
	}
	given.list, err = productlist.Load(ctx, o.Products)
	if err != nil {
		return given, err
	}
	if o.Series != "" {
		given.series, err = readSeries(ctx, o.Series, o.Hints)
	}
	return given, err
}

// notice is the text in its parts, and what has been read of it so far.
type notice struct {
	file  string
	given supplied
	findings

	head head
	// body is the text after the head. Its prose is the announcement, then the procedure.
	body                    string
	announcement, procedure []bulletin.Passage
	rows                    []bulletin.ISINRow
	result                  result
	german                  bool

	event     event
	amounts   []money
	exchanges []exchange
	ratios    []ratio

	company, isin, newISIN, exDate entry
	currency, closing, factor      entry
	reading                        reading
	products                       []*product
	byCode                         map[string]*product
	deferred                       bool
}

func convert(ctx context.Context, file, text string, given supplied) (string, error) {
	n := &notice{file: file, given: given, findings: findings{place: problem.In(file)}, byCode: map[string]*product{}}
	n.cut(bulletin.Tidy(text))
	if err := n.readEvent(); err != nil {
		return "", err
	}
	n.readCompany()
	if err := n.readExDate(); err != nil {
		return "", err
	}
	n.readProducts()
	n.readISINs()
	n.readTerms()
	n.completeProducts()
	return n.checked(ctx, n.actionFile())
}

// cut parts the text into its head, prose, ISIN table and result.
func (n *notice) cut(text string) {
	start := n.readHead(text)
	n.body = strings.Repeat("\n", strings.Count(text[:start], "\n")) + text[start:]
	page := bulletin.Read(n.body)
	n.result = newResult(page)
	rows, prose := bulletin.ISINTable(bulletin.Mentions(withStops(page.Prose, bulletin.Tidy(n.body))))
	markBareAmounts(prose)
	n.rows = rows
	n.german = n.head.german || !n.head.found && prose.IsGerman()
	end := len(prose)
	if n.head.found {
		end = procedureStart(prose)
	}
	n.announcement = prose[:end].Sentences()
	n.procedure = prose[end:].Sentences()
}

// withStops puts a point where the result was blanked out of the text, so that no sentence runs across it.
func withStops(prose, text string) string {
	stopped := []byte(prose)
	inResult := false
	for i := range min(len(prose), len(text)) {
		switch {
		case prose[i] != ' ' && prose[i] != '\n':
			inResult = false
		case prose[i] != text[i] && !inResult:
			stopped[i] = '.'
			inResult = true
		}
	}
	return string(stopped)
}

// checked lets no file pass for an action that run could not load.
func (n *notice) checked(ctx context.Context, file string) (string, error) {
	if err := n.problems.Err(); err != nil {
		return file, err
	}
	a, err := action.Read(ctx, source.FromBytes(problem.File{Path: "the action read from " + n.file}, []byte(file)), "notice")
	if err == nil && n.reading.hasFactor() && (a.ClosingPrice != "" || !a.NeedsClose()) {
		_, err = a.Factor(value.Decimal(a.ClosingPrice))
	}
	if failure := n.problems.Collect(err); failure != nil {
		return "", failure
	}
	for _, fault := range n.problems.Shown() {
		n.doubts = append(n.doubts, fault.What)
	}
	if err != nil {
		file = n.actionFile()
	}
	return file, n.problems.Err()
}
