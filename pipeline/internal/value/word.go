package value

import (
	"cmp"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"rfactor/pipeline/internal/problem"
)

// Faults that several readers report.
var (
	ErrNotPositive error = problem.New("not above zero", "correct the value")
	ErrNegative    error = problem.New("negative", "correct the value")
	ErrEmpty       error = problem.New("the value is missing", "fill it in")
	ErrNoDay       error = problem.New("a month, where a day is needed", "write a day such as 2021-10-07")
)

var (
	isinShape     = regexp.MustCompile(`^[A-Z]{2}[A-Z0-9]{9}[0-9]$`)
	currencyShape = regexp.MustCompile(`^[A-Z]{3}$`)
	umlauts       = strings.NewReplacer("ä", "ae", "ö", "oe", "ü", "ue", "ß", "ss")
)

// Fold spells a word so that its case, padding and width make no difference.
func Fold(s string) string { return strings.ToLower(norm.NFC.String(halfWidth(strings.TrimSpace(s)))) }

func among(word, words string) bool {
	for candidate := range strings.FieldsSeq(words) {
		if word == candidate {
			return true
		}
	}
	return false
}

// Name reduces a header, key or keyword to its letters and digits, so that
// case, spacing and the spelling of umlauts make no difference.
func Name(s string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return r
		}
		return -1
	}, umlauts.Replace(Fold(s)))
}

var accents = strings.NewReplacer("à", "a", "á", "a", "â", "a", "ç", "c", "è", "e", "é", "e", "ê", "e", "ì", "i", "í", "i", "î", "i",
	"ñ", "n", "ò", "o", "ó", "o", "ô", "o", "ù", "u", "ú", "u", "û", "u")

// PlainName is Name without accents, which exports write or leave out at will.
func PlainName(s string) string {
	name := Name(s)
	if utf8.RuneCountInString(name) == len(name) {
		return name
	}
	return accents.Replace(name)
}

// Code returns a product code in upper case, without invisible characters.
func Code(s string) string {
	return strings.ToUpper(strings.TrimSpace(strings.Map(func(r rune) rune {
		if unicode.Is(unicode.Cf, r) {
			return -1
		}
		return r
	}, halfWidth(s))))
}

// IsPlainCode reports whether a product code has capitals and digits alone.
func IsPlainCode(code string) bool {
	for i := range len(code) {
		isCapital := 'A' <= code[i] && code[i] <= 'Z'
		isDigit := '0' <= code[i] && code[i] <= '9'
		if !isCapital && !isDigit {
			return false
		}
	}
	return true
}

// CallPut returns C or P, or nothing for a future.
func CallPut(s string) (string, error) {
	word := Name(s)
	switch {
	case among(word, "c call calls calloption kauf kaufoption"):
		return "C", nil
	case among(word, "p put puts putoption verkauf verkaufsoption"):
		return "P", nil
	case s == "-" || among(word, "f fut future futures"):
		return "", nil
	}
	return "", problem.New("neither call nor put", "write C or P, or leave it empty for a future")
}

// Flag returns Y or N.
func Flag(s string) (string, error) {
	word := strings.TrimSuffix(Fold(s), ".")
	switch {
	case among(word, "y yes j ja true wahr 1 1.0 1,0 x lepo flex"):
		return "Y", nil
	case among(word, "n no nein false falsch 0 0.0 0,0"):
		return "N", nil
	}
	return "", problem.New("neither yes nor no", "write Y or N")
}

// IsCash reports whether a settlement type means cash.
func IsCash(settlementType string) bool { return DeliveryOf(settlementType) == InCash }

// Style returns an exercise style in the form in which styles are compared.
func Style(s string) string {
	if len(s) <= 1 {
		return strings.ToUpper(s)
	}
	word := Name(s)
	switch {
	case among(word, "american amerikanisch amer am americanstyle américaine americana"):
		return "A"
	case among(word, "european europaeisch euro eu europeanstyle européenne europea"):
		return "E"
	}
	return strings.ToUpper(s)
}

// Settlement returns a settlement type in the form in which types are compared.
func Settlement(s string) string {
	if IsCash(s) {
		return "C"
	}
	return strings.ToUpper(s)
}

// Currency returns a three-letter code. GBp, which is pence, becomes GBX.
func Currency(s string) (string, error) {
	if s == "GBp" {
		return "GBX", nil
	}
	if code := Code(s); currencyShape.MatchString(code) {
		return code, nil
	}
	return "", problem.New("not a currency", "write a code such as EUR, or GBX for pence")
}

// ISIN returns an ISIN in upper case, if its check digit is right.
func ISIN(s string) (string, error) {
	isin := Code(s)
	if !HasISINShape(isin) {
		return "", problem.New("not an ISIN", "write its 12 characters, such as DE000TUAG000")
	}
	if !passesLuhn(isin) {
		return "", problem.New("the ISIN's check digit is wrong", "look for a mistyped character")
	}
	return isin, nil
}

// passesLuhn counts a letter as two digits, from A = 10.
func passesLuhn(isin string) bool {
	digits := make([]byte, 0, 2*len(isin))
	for _, c := range []byte(isin) {
		if c >= 'A' {
			digits = append(digits, (c-'A'+10)/10, (c-'A'+10)%10)
		} else {
			digits = append(digits, c-'0')
		}
	}
	sum := 0
	for i, digit := range digits {
		if (len(digits)-i)%2 == 0 {
			digit = digit*2/10 + digit*2%10
		}
		sum += int(digit)
	}
	return sum%10 == 0
}

// HasISINShape reports whether a word looks like an ISIN, whatever its check digit.
func HasISINShape(word string) bool {
	const isinLength = 12
	return len(word) == isinLength && isinShape.MatchString(word)
}

// HeaderName is Name, but keeps a header of signs alone, such as "#", as it is.
func HeaderName(header string) string { return cmp.Or(Name(header), strings.TrimSpace(header)) }

// EndsInDigit reports whether a cell ends like a figure or a term such as T+2, and not like a word.
func EndsInDigit(cell string) bool {
	return cell != "" && cell[len(cell)-1] >= '0' && cell[len(cell)-1] <= '9'
}
