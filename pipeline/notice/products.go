package notice

import (
	"fmt"
	"slices"
	"strings"

	"rfactor/pipeline/internal/eurex/bulletin"
	"rfactor/pipeline/internal/night/action"
)

const maxProducts = 1000

type product struct {
	code          string
	kind          action.ProductType
	standardSize  string
	isin, newISIN string
	// openInterest is true, false or empty.
	openInterest    string
	decimals        string
	newCode, factor entry
	notes           []string

	// figures are the strikes, sizes and prices that the result gives it.
	figures []bulletin.Claim
	// isContradicted says that the notice shows it as both an option and a future.
	isContradicted bool
	// isListed says that the product list gives its type.
	isListed bool
}

func (p *product) isOption() bool { return p.kind == action.Option }

func (p *product) isFuture() bool { return p.kind != "" && p.kind != action.Option }

// shows takes in what some words say of the product's type. "Future" fits any future.
func (p *product) shows(kind action.ProductType) {
	switch {
	case kind == "":
	case p.kind == "", p.kind == action.Future && kind != action.Option:
		p.kind = kind
	case p.isOption() != (kind == action.Option):
		p.isContradicted = true
	}
}

func (n *notice) product(code string) *product { return n.byCode[code] }

// addProduct returns the product of a code, which may be new.
func (n *notice) addProduct(code string) *product {
	if known := n.byCode[code]; known != nil {
		return known
	}
	p := &product{code: code}
	if len(n.products) == maxProducts {
		n.doubt(words{}, fmt.Sprintf("more than the limit of %d products", maxProducts))
		return p
	}
	n.products = append(n.products, p)
	n.byCode[code] = p
	return p
}

var (
	kindOfClaim = map[bulletin.Kind]action.ProductType{
		bulletin.Option: action.Option, bulletin.Future: action.Future, bulletin.DividendFuture: action.DividendFuture,
		bulletin.TotalReturn: action.TotalReturnFuture, bulletin.Tracking: action.TrackingFuture,
	}
	kindOfCue = map[bulletin.Cue]action.ProductType{
		bulletin.CueOption: action.Option, bulletin.CueFuture: action.Future, bulletin.CueDividendFuture: action.DividendFuture,
		bulletin.CueTotalReturn: action.TotalReturnFuture, bulletin.CueTracking: action.TrackingFuture,
	}
)

// readProducts adds those of the prose and the result to those of the head.
func (n *notice) readProducts() {
	isListed := len(n.products) > 0
	for _, s := range n.prose() {
		for _, named := range productsIn(s) {
			n.addNamed(named, isListed)
		}
	}
	priced := n.result.pricedProducts()
	for _, c := range n.result.of(bulletin.Strike, bulletin.Size, bulletin.Price, bulletin.Equalization) {
		for _, code := range c.Products {
			p := n.addProduct(code)
			if c.Subject != bulletin.Size || c.Kind != bulletin.AnyKind || c.LEPO || !priced[code] { // A future's size may have a version too.
				p.shows(kindShownBy(c))
			}
			p.figures = append(p.figures, c)
			p.openInterest = "true"
		}
	}
	for _, c := range n.result.of(bulletin.Unadjusted) {
		if n.head.found && !n.result.hasFigures() && bulletin.Mentions(c.Quote).Has(bulletin.CueIf) {
			continue // The procedure says what would happen.
		}
		for _, code := range c.Products {
			n.markUnadjusted(n.addProduct(code), wordsAt(c.Place))
			n.addProduct(code).shows(kindOfClaim[c.Kind])
		}
	}
	n.doubtLastWord()
}

// doubtLastWord is for a result that breaks off in a code, which may then be only the start of one.
func (n *notice) doubtLastWord() {
	text := strings.TrimSpace(n.body)
	last := text[strings.LastIndexAny(text, " \n/,:(")+1:]
	if n.product(last) != nil && n.result.hasFigures() {
		n.doubt(words{last, 1 + strings.Count(strings.TrimRight(n.body, " \n"), "\n")}, "the text ends in this code, which may be cut short")
	}
}

func kindShownBy(c bulletin.Claim) action.ProductType {
	switch {
	case c.Subject == bulletin.Price && !c.Kind.IsFuture():
		return action.Future
	case c.Subject == bulletin.Strike, c.Subject == bulletin.Equalization:
		return action.Option
	case c.Kind == bulletin.AnyKind && hasVersion(c):
		return action.Option
	}
	return kindOfClaim[c.Kind]
}

func hasVersion(c bulletin.Claim) bool { return c.LEPO || c.OldVersion != "" || c.NewVersion != "" }

func (n *notice) markUnadjusted(p *product, at words) {
	if len(p.figures) > 0 {
		n.doubt(at, "the result both adjusts "+p.code+" and says that it does not")
	}
	p.openInterest = "false"
}

// namedProducts is a list of codes in a sentence.
type namedProducts struct {
	codes []string
	// classes are the kinds of product that the words before it name.
	classes  bulletin.Cue
	sentence bulletin.Cue
	words    words
}

// productsIn finds the codes in brackets after a word for a product, and those right after such a word.
func productsIn(s bulletin.Passage) (all []namedProducts) {
	const reach = 18
	const productCues = bulletin.CueClasses | bulletin.CueContract | bulletin.CueNoInterest
	from := 0
	for i := 0; i < len(s); i++ {
		codes, end := codeList(s, i)
		if len(codes) == 0 {
			continue
		}
		lead := s.Span(max(from, i-reach), i)
		isBracketed := s.At(i-1).Text == "(" && s.At(end).Text == ")"
		label := s.At(i - 1)
		if label.Key() == "in" || label.Text == ":" {
			label = s.At(i - 2)
		}
		isLabelled := label.Cue.Has(productCues) && !s.At(end).Cue.Has(bulletin.CueLegalForm|bulletin.CueShare)
		if isBracketed && lead.Has(productCues) || isLabelled {
			classes := nearestClasses(lead)
			if len(codes) > 1 { // One list may close a sentence on both options and futures.
				classes |= otherClass(s[from:i], classes)
			}
			all = append(all, namedProducts{codes, classes, s.Cues(), wordsOf(s.Span(i-len(lead), end+1))})
			from = end
		}
		i = end
	}
	return all
}

func codeList(s bulletin.Passage, at int) (codes []string, end int) {
	end = at
	for s.At(at).IsCode() {
		codes = append(codes, s[at].Text)
		end = at + 1
		if joint := s.At(end); joint.Text != "," && joint.Text != "/" && joint.Key() != "and" && joint.Key() != "und" {
			break
		}
		at += 2
	}
	return codes, end
}

// nearestClasses returns the last class named, with any that "and" or a slash joins to it.
func nearestClasses(lead bulletin.Passage) (classes bulletin.Cue) {
	for _, m := range slices.Backward(lead) {
		classes |= m.Cue & bulletin.CueClasses
		if classes != 0 && !m.Cue.Has(bulletin.CueClasses) && !isJoiner(m) && !slices.Contains([]string{"the", "eurex", "des", "der"}, m.Key()) {
			break
		}
	}
	return classes
}

// otherClass returns the futures that a passage names beside options, or the other way round.
func otherClass(p bulletin.Passage, classes bulletin.Cue) bulletin.Cue {
	if classes == bulletin.CueOption {
		return p.Cues() & bulletin.CueClasses
	}
	return p.Cues() & bulletin.CueOption
}

// addNamed adds nothing to a head's list, since the procedure also names successors.
func (n *notice) addNamed(named namedProducts, isListed bool) {
	for _, code := range named.codes {
		if isListed && n.product(code) == nil {
			n.leaveOut(words{text: code}, "a code that no product line has")
			continue
		}
		p := n.addProduct(code)
		if !isListed {
			p.shows(kindOfCue[named.classes])
		}
		if named.sentence.Has(bulletin.CueNoInterest) && !named.sentence.Has(bulletin.CueIf) {
			n.markUnadjusted(p, named.words)
		}
	}
}
