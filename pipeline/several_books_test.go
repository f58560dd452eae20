package pipeline_test

import (
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"rfactor/pipeline"
	tn "rfactor/pipeline/internal/testnight"
)

// Two books for the night of testnight, whose R is 0.75. The desk's has options, and the fund's the only future.
const (
	deskBook = `account,product,expiry,call_put,strike,version,long,short,Note,side_note
A1,KLN,2021-06-18,C,30.00,0,3,0,"a, b",x
A1,ELSE,2021-06-18,C,10.00,0,1,0,other,y
`
	fundBook = `Depot;Code;Verfall;Stück;Book;note
F1;ELSF;18.06.2021;4;north;c
F1;KLNF;18.06.2021;-7;south;d
`
	deskLayout = "for: positions\ncolumns: {account: account, product: product, expiry: expiry, call_put: call_put, strike: strike, " +
		"version: version, long: long, short: short}\n"
	fundLayout = "for: positions\ncolumns: {account: Depot, product: Code, expiry: Verfall, quantity: Stück}\n"
)

func enterBooks(t *testing.T) pipeline.Options {
	t.Helper()
	tn.Enter(t)
	tn.Write(t, "desk.csv", deskBook)
	tn.Write(t, "fund.csv", fundBook)
	tn.Write(t, "desk.yaml", deskLayout)
	tn.Write(t, "fund.yaml", fundLayout)
	return pipeline.Options{
		Actions: []string{"kiln.yaml"}, Series: "series.csv", Books: []string{"desk=desk.csv", "fund=fund.csv"}, Out: "out",
		Hints: pipeline.Hints{Layouts: []string{"desk.yaml", "fund.yaml"}}, Bookings: true, OwnLayout: true, Strict: true,
	}
}

func linesOfFile(t *testing.T, path string) []string {
	t.Helper()
	data, err := os.ReadFile(path)
	tn.Must(t, err)
	return strings.Split(strings.TrimSpace(string(data)), "\n")
}

func TestBooksShareOneResultAndKeepTheirOwnLayouts(t *testing.T) {
	sealAndVerify(t, enterBooks(t))
	tn.Equal(t, linesOfFile(t, "out/positions.csv"),
		"account,product,expiry,call_put,strike,version,long,short,quantity,Note,side_note,input_Book,book",
		`A1,KLN,2021-06-18,C,22.50,1,3,0,,"a, b",x,,desk`,
		"A1,ELSE,2021-06-18,C,10.00,0,1,0,,other,y,,desk",
		"F1,ELSF,2021-06-18,,,,,,4,c,,north,fund",
		"F1,KLNF,2021-06-18,,,,,,-7,d,,south,fund")
	tn.Equal(t, cellsOf(t, "out/products.csv", "product status open_interest"), "KLN adjusted 3", "KLNF adjusted 7")
	tn.Equal(t, cellsOf(t, "out/position_changes.csv", "account book"), "A1 desk", "F1 fund")
	tn.Equal(t, cellsOf(t, "out/bookings.csv", "entry book"), "close desk", "open desk", "close fund", "open fund")
	tn.Equal(t, linesOfFile(t, "out/own-layout/positions-desk.csv")[1:2], `A1,KLN,2021-06-18,C,22.50,1,3,0,"a, b",x`)
	tn.Equal(t, linesOfFile(t, "out/own-layout/positions-fund.csv"), linesOfFile(t, "fund.csv")...)
	tn.Equal(t, linesOfFile(t, "out/layouts/positions-fund.yaml"), linesOfFile(t, "fund.yaml")...)

	working, err := pipeline.Explain(t.Context(), "out", pipeline.Query{Product: "KLNF"})
	tn.Must(t, err)
	tn.Contains(t, working, "Position F1 in the book fund", "inputs/positions-fund.csv, line 3: F1;KLNF")
}

func TestARerunKnowsEachBook(t *testing.T) {
	o := enterBooks(t)
	sealAndVerify(t, o)
	result, err := pipeline.Run(t.Context(), o)
	tn.Must(t, err)
	tn.Contains(t, result.Summary, "already done")

	tn.Edit(t, "fund.csv", "-7", "-8")
	_, err = pipeline.Run(t.Context(), o)
	tn.Refused(t, err, "--book fund (fund.csv) differs from inputs/positions-fund.csv")
	o.Books = o.Books[:1]
	_, err = pipeline.Run(t.Context(), o)
	tn.Refused(t, err, "--book fund is no longer given")
}

func TestACorrectionKeepsTheBooksThatItDoesNotReplace(t *testing.T) {
	sealAndVerify(t, enterBooks(t))
	tn.Edit(t, "fund.csv", "-7", "-8")
	for _, name := range []string{"desk.csv", "desk.yaml", "fund.yaml"} {
		tn.Must(t, os.Remove(name))
	}
	_, err := pipeline.Run(t.Context(), pipeline.Options{Corrects: "out", Positions: "positions.csv", Out: "right"})
	tn.Refused(t, err, "the night to correct has books")

	sealAndVerify(t, pipeline.Options{Corrects: "out", Books: []string{"FUND=fund.csv"}, Out: "right"})
	tn.Equal(t, cellsOf(t, "right/position_changes.csv", "long short book"), "3 0 desk", "0 8 fund")
	// The one contract that the night did not know goes from 100 shares to 100 / 0.75.
	tn.Equal(t, cellsOf(t, "right/corrections.csv", "entry contract_size short book"), "close 100.0000 -1 fund", "open 133.3333 1 fund")
	tn.Equal(t, linesOfFile(t, "right/layouts/positions-fund.yaml"), linesOfFile(t, "out/layouts/positions-fund.yaml")...)
}

func TestBadBooksAreRefused(t *testing.T) {
	for books, phrase := range map[string]string{
		"desk.csv":                      "not a name and a file",
		"desk=":                         "not a name and a file",
		"=desk.csv":                     "not a name for a book",
		"../up=desk.csv":                "not a name for a book",
		"desk=desk.csv DESK=fund.csv":   "another book has this name",
		"desk=desk.csv fund=./desk.csv": "the book desk is the same file",
		"desk=desk.csv fund=copy.csv":   "the book fund repeats the positions of the book desk",
		"desk=desk.csv fund=empty.csv":  "the book fund has a header and no rows",
		"desk=desk.csv fund=absent.csv": "absent.csv",
		"desk=desk.csv fund=values.csv": "does not fit",
		"desk=- fund=-":                 "only one input can come from standard input",
		"desk=desk-{day}.csv":           "--book",
	} {
		t.Run(books, func(t *testing.T) {
			o := enterBooks(t)
			tn.Write(t, "copy.csv", deskBook)
			tn.Write(t, "empty.csv", "Depot;Code;Verfall;Stück\n")
			tn.Write(t, "values.csv", fairValues)
			o.Books = strings.Fields(books)
			_, err := pipeline.Run(t.Context(), o)
			tn.Refused(t, err, phrase)
		})
	}
	o := enterBooks(t)
	o.Positions = "positions.csv"
	_, err := pipeline.Run(t.Context(), o)
	tn.Refused(t, err, "it takes the place of --positions")
}

func TestANightWaitsForEveryBook(t *testing.T) {
	o := enterBooks(t)
	o.Books[1] = "fund=fund-{yyyymmdd}.csv"
	o.Wait = time.Millisecond
	_, err := pipeline.Run(t.Context(), o)
	tn.Contains(t, fmt.Sprint(err), "fund-20210510.csv is missing")
}

func TestOneBooksOwnCodeIsFoundBesideEurexsInAnother(t *testing.T) {
	o := enterBooks(t)
	tn.Edit(t, "desk.csv", "ELSE,2021-06-18,C,10.00", "KLNF,2021-06-18,,")
	tn.Edit(t, "fund.csv", "KLNF", "KLNF1")
	_, err := pipeline.Run(t.Context(), o)
	tn.Refused(t, err, "the positions under KLNF1 stay unadjusted")
}

func TestSeriesComeFromAllBooks(t *testing.T) {
	tn.Enter(t)
	const header = "account,product,expiry,call_put,strike,version,quantity,contract_size\n"
	tn.Write(t, "a.csv", header+"A,KLN,2021-06-18,C,30.00,0,3,100\n")
	tn.Write(t, "b.csv", header+"B,KLN,2021-06-18,P,40.00,0,1,100\nB,KLN,2021-06-18,C,30.00,0,-2,100\n")
	sealAndVerify(t, pipeline.Options{Actions: []string{"kiln.yaml"}, Books: []string{"a=a.csv", "b=b.csv"}, Out: "out"})
	tn.Equal(t, cellsOf(t, "out/adjustments.csv", "call_put new_strike"), "C 22.50", "P 30.00")
	working, err := pipeline.Explain(t.Context(), "out", pipeline.Query{Product: "KLN"})
	tn.Must(t, err)
	tn.Contains(t, working, "inputs/positions-a.csv, line 2: A,KLN", "inputs/positions-b.csv, line 2: B,KLN")
}

// dealIntoBooks gives the rows of positions.csv few accounts and some more lots, and deals them into books.
// It writes positions.csv again as those books one after another, each row with its book in the column from.
func dealIntoBooks(t *testing.T, random *rand.Rand) (books []string) {
	t.Helper()
	lines := linesOfFile(t, "positions.csv")
	dealt := make([][]string, 1+random.IntN(4))
	for _, line := range lines[1:] {
		_, rest, _ := strings.Cut(line, ",")
		for range 1 + random.IntN(3) {
			i := random.IntN(len(dealt))
			dealt[i] = append(dealt[i], fmt.Sprintf("A%d,%s,b%d\n", random.IntN(2), rest, i))
		}
	}
	header := lines[0] + ",from\n"
	for i, rows := range dealt {
		books = append(books, fmt.Sprintf("b%d=b%[1]d.csv", i))
		tn.Write(t, fmt.Sprintf("b%d.csv", i), header+strings.Join(rows, ""))
	}
	tn.Write(t, "positions.csv", header+strings.Join(slices.Concat(dealt...), ""))
	return books
}

// withoutBook returns the sorted lines of a result, each without its last cell.
func withoutBook(t *testing.T, path string) (lines []string) {
	t.Helper()
	for _, line := range linesOfFile(t, path) {
		lines = append(lines, line[:strings.LastIndex(line, ",")])
	}
	return slices.Sorted(slices.Values(lines))
}

// cashByAccount adds up cash.csv for each account of dealIntoBooks.
func cashByAccount(t *testing.T, dir string) (sums []string) {
	t.Helper()
	rows := cellsOf(t, dir+"/cash.csv", "account amount")
	for _, account := range []string{"A0 ", "A1 "} {
		sum := exact("0")
		for _, row := range rows {
			if amount, isIts := strings.CutPrefix(row, account); isIts {
				sum.Add(sum, exact(amount))
			}
		}
		sums = append(sums, account+sum.FloatString(2))
	}
	return sums
}

func TestSeveralBooksGiveTheFiguresOfTheirRowsInOneFile(t *testing.T) {
	for name, actionFile := range map[string]string{
		"split": tn.Action, "basket": basketAction, "fair value": fairValueAction, "intrinsic": intrinsicAction, "rename": renameAction,
		"whole shares": head + "type: ratio\nr_factor: 0.87654321\nsize_rounding: whole_shares\n" + products,
	} {
		for seed := range uint64(4) {
			t.Run(fmt.Sprint(name, " ", seed), func(t *testing.T) {
				random := rand.New(rand.NewPCG(seed, 2))
				one := enterMethod(t, actionFile)
				one.Strict = false
				one.Bookings = true
				if actionFile != fairValueAction {
					one.FairValues = ""
				}
				writeRandomBook(t, random)
				several := one
				several.Positions = ""
				several.Books = dealIntoBooks(t, random)
				several.Out = "books"
				sealAndVerify(t, one)
				sealAndVerify(t, several)
				checkSameFigures(t, strings.Contains(actionFile, "close_out"))
			})
		}
	}
}

func checkSameFigures(t *testing.T, closesOut bool) {
	t.Helper()
	for _, name := range []string{"series.csv", "products.csv", "adjustments.csv", "cash_fractions.csv", "new_series.csv"} {
		tn.Equal(t, linesOfFile(t, "books/"+name), linesOfFile(t, "out/"+name)...)
	}
	withBook := []string{"positions.csv", "position_changes.csv", "bookings.csv"}
	if closesOut {
		withBook = append(withBook, "close_outs.csv")
	}
	for _, name := range withBook {
		tn.Equal(t, withoutBook(t, "books/"+name), slices.Sorted(slices.Values(linesOfFile(t, "out/"+name)))...)
	}
	tn.Equal(t, cellsOf(t, "books/positions.csv", "book"), cellsOf(t, "out/positions.csv", "from")...)
	tn.Equal(t, cashByAccount(t, "books"), cashByAccount(t, "out")...)
}
