package reconcile

import (
	"regexp"
	"slices"
	"strings"
)

var (
	word      = regexp.MustCompile(`[\pL\d]+(?:[.,]\d+)*`)
	codeShape = regexp.MustCompile(`^[A-Z0-9]{2,5}$`)
	monthWord = regexp.MustCompile(`^` + monthPattern + `$`)
	// weeklies is Eurex's shorthand DBW1,2,4,5 for four products.
	weeklies = regexp.MustCompile(`^([A-Z][A-Z0-9]{1,3})(\d(?:,\d)+)$`)
	company  = regexp.MustCompile(`\bon [^()]*\(|\b[A-Z0-9]+ (?:AG|SE|NV|N\.V|SA|S\.A|SpA|S\.p\.A|PLC|plc|Oyj|GROUP|Group|Holding)\b`)
	notCodes = strings.Fields("LEPO LEPOS EUR CHF USD GBP GBX OI SSF SSDF ETRF XEUR ISIN TES FLEX AND CET CEST AG SE NV SA PLC")
)

// codesOf returns the product codes that a word stands for.
func codesOf(w string) []string {
	if m := weeklies.FindStringSubmatch(w); m != nil {
		var codes []string
		for digit := range strings.SplitSeq(m[2], ",") {
			codes = append(codes, m[1]+digit)
		}
		return codes
	}
	if codeShape.MatchString(w) && strings.Trim(w, "0123456789") != "" && !monthWord.MatchString(w) && !slices.Contains(notCodes, w) {
		return []string{w}
	}
	return nil
}

// codesIn finds the product codes in a line. A company's name may be in capitals
// too: it is known by its legal form, or by standing between "on" and a bracket.
func codesIn(line string) []string { return plainCodes(company.ReplaceAllString(line, " ")) }

func plainCodes(text string) (codes []string) {
	for _, w := range word.FindAllString(monthAndYear.ReplaceAllString(text, " "), -1) {
		codes = append(codes, codesOf(w)...)
	}
	return codes
}

func dropCodes(line string) string {
	codes := plainCodes(line)
	return word.ReplaceAllStringFunc(line, func(w string) string {
		if own := codesOf(w); own != nil && slices.Contains(codes, own[0]) {
			return " "
		}
		return w
	})
}
