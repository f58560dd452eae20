package action

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"regexp"

	"go.yaml.in/yaml/v3"

	"rfactor/pipeline/internal/input/document"
	"rfactor/pipeline/internal/input/source"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/value"
	"rfactor/pipeline/internal/warning"
)

var actionFile = document.FileType{Name: "action file", Example: "docs/files.md"}

const (
	noProducts    = "a list of at least one product is needed"
	writeProducts = "write lines like - {code: TUI, type: option}"
)

// Read is [List.Read] without a product list.
func Read(ctx context.Context, src *source.Source, defaultID string) (*Action, error) {
	var none *List
	return none.Read(ctx, src, defaultID)
}

// Read reads an action file, and completes it from the list. Its id is defaultID unless it
// states one. With bad input it may still return as much of the action as it could read.
func (l *List) Read(ctx context.Context, src *source.Source, defaultID string) (*Action, error) {
	// The bytes are taken first, so that the archive holds just what was parsed.
	raw, err := io.ReadAll(io.NewSectionReader(src.Data, 0, min(src.Size, 2*document.MaxBytes+1)))
	if err != nil {
		return nil, err
	}
	root, err := actionFile.Read(ctx, source.FromBytes(src.File, raw))
	if err != nil {
		return nil, err
	}
	joinDecimalCommas(root)
	p := &parser{file: src.File}
	if hasDecimalCommas(root) {
		p.priceMark = value.Comma
	}
	a := readAction(p.mapping(root, "an action file"), defaultID, l)
	a.Bytes = raw
	return a, p.problems.Err()
}

func readAction(m *mapping, defaultID string, list *List) *Action {
	a := &Action{
		List:         list,
		File:         m.file,
		ID:           cmp.Or(m.text("id"), defaultID),
		Company:      m.text("company"),
		ISIN:         m.read("isin", value.ISIN),
		NewISIN:      m.read("new_isin", value.ISIN),
		ExDate:       m.day("ex_date"),
		LastCumDate:  m.day("last_cum_date"),
		Type:         m.choice("type", types...),
		Currency:     m.read("currency", value.Currency),
		ClosingPrice: m.price("closing_price"),
		rFactor:      m.price("r_factor"),
		Deferred:     m.choice("new_series", "on_ex_date", "deferred") == "deferred",
		SizeRounding: m.choice("size_rounding", FourDecimals, WholeShares),
		Accept:       readAccept(m),
		lines:        map[string]int{},
	}
	m.require("company", "ex_date", "type", "currency")
	a.readTerms(m)
	a.readProducts(m)
	a.checkMethodKeys(m)
	a.settleDates(m)
	m.refuseUnknown()
	for _, key := range m.asked {
		if e, ok := m.find(key); ok {
			a.lines[key] = e.line
		}
	}
	return a
}

func (a *Action) settleDates(m *mapping) {
	switch {
	case a.ExDate == "":
		return
	case a.LastCumDate == "":
		a.LastCumDate = a.ExDate.LastCum()
	case a.LastCumDate >= a.ExDate:
		m.refuse("last_cum_date", "not before the ex-day "+string(a.ExDate), "correct one of the two dates")
	}
	if a.SizeRounding == "" {
		a.SizeRounding = FourDecimals
		if a.Rules().WholeShares {
			a.SizeRounding = WholeShares
		}
	}
}

func (a *Action) readProducts(top *mapping) {
	list := top.node("products")
	if list == nil {
		a.TakesAllProducts = true
		a.takeProducts(top)
		return
	}
	if list.Kind != yaml.SequenceNode || len(list.Content) == 0 {
		top.refuse("products", noProducts, writeProducts)
		return
	}
	firstLine := map[string]int{}
	for _, node := range list.Content {
		m := top.mapping(node, "a product")
		p := readProduct(m, a)
		refuseForeignKeys(m, a.Type)
		sound := p.Code != "" && p.Type != ""
		for _, code := range append([]string{p.Code}, p.FlexCodes...) {
			if line, taken := firstLine[code]; taken && code != "" {
				m.problems.Add(p.Place.With(code).Problem(fmt.Sprint("the code is named twice, first on line ", line), "keep one"))
				sound = false
			}
			firstLine[code] = node.Line
		}
		if sound {
			a.Products = append(a.Products, p)
		}
	}
}

func readProduct(m *mapping, a *Action) Product {
	p := Product{
		Code: value.Code(m.text("code")),
		Type: ProductType(m.choice("type",
			string(Option), string(Future), string(DividendFuture), string(TotalReturnFuture), string(TrackingFuture))),
		StandardSize: m.count("standard_size"),
		ISIN:         m.read("isin", value.ISIN),
		NewISIN:      m.read("new_isin", value.ISIN),
		OpenInterest: m.read("open_interest", value.Flag),
		FlexCodes:    readFlexCodes(m),
		NewCode:      m.read("new_code", productCode),
		RFactor:      m.price("r_factor"),
		Place:        m.place("code"),
	}
	m.require("code")
	switch {
	case m.has("type"):
	case p.OpenInterest == "N" && a.NeedsOpenInterest():
		p.Type = Unstated
	default:
		a.takeType(m, &p)
	}
	strikeDecimals := m.decimals("strike_decimals")
	priceDecimals := m.decimals("price_decimals")
	p.Decimals = priceDecimals
	if p.IsOption() {
		p.Decimals = strikeDecimals
	}
	if p.Decimals < 0 {
		p.Decimals = DefaultDecimals(p.Type, a.Currency)
		p.DefaultDecimals = true
	}
	p.UnusedDecimals = unusedDecimals(p, strikeDecimals, priceDecimals)
	m.refuseUnknown()
	return p
}

var codeShape = regexp.MustCompile(`^[A-Z0-9][A-Z0-9._/&-]*$`)

func productCode(text string) (string, error) {
	code := value.Code(text)
	if !codeShape.MatchString(code) {
		return "", problem.New("not a product code", "write it as Eurex's notice does, such as SMNB")
	}
	return code, nil
}

// unusedDecimals lets an option state price_decimals, since it does have prices,
// unless they seem to stand in for its strike_decimals.
func unusedDecimals(p Product, strikeDecimals, priceDecimals int32) string {
	isADefault := priceDecimals == p.Decimals || priceDecimals == DefaultDecimals(Future, "")
	hasOnlyPriceDecimals := strikeDecimals < 0 && priceDecimals >= 0
	switch {
	case !p.IsOption() && strikeDecimals >= 0:
		return "strike_decimals"
	case p.IsOption() && hasOnlyPriceDecimals && !isADefault:
		return "price_decimals"
	}
	return ""
}

func readAccept(m *mapping) []warning.Code {
	list := m.node("accept")
	if list == nil {
		return nil
	}
	var codes []warning.Code
	for _, node := range document.Items(list) {
		code, err := warning.ParseCode(node.Value)
		if err != nil {
			m.problems.Add(m.place("accept").With(node.Value).Because(err))
		}
		codes = append(codes, code)
	}
	return codes
}

func readFlexCodes(m *mapping) []string {
	list := m.node("flex_codes")
	if list == nil {
		return nil
	}
	var codes []string
	for _, node := range list.Content {
		if code := value.Code(node.Value); code != "" {
			codes = append(codes, code)
		}
	}
	if list.Kind != yaml.SequenceNode || len(codes) != len(list.Content) {
		m.refuse("flex_codes", "not a list of product codes", "write it like [DBK8, DBK9]")
	}
	return codes
}
