package output

import (
	"rfactor/pipeline/internal/night"
	"rfactor/pipeline/internal/night/action"
	"rfactor/pipeline/internal/sealed/folder"
)

// Manifest returns run.json. given holds what was known before the night: the
// versions, the options and the inputs. Its lists are never null.
func Manifest(given folder.Manifest, n *night.Night, notes *night.Notes) folder.Manifest {
	m := given
	m.BusinessDate = n.Date
	m.Options.Columns = append([]string{}, given.Options.Columns...)
	m.Counts = n.Counts()
	m.Counts.Warnings = notes.Warnings.Count
	m.Warnings = notes.Warnings.Texts()
	m.Doubts = notes.Doubts
	m.Actions = nil
	for _, a := range n.Actions {
		m.Actions = append(m.Actions, folder.Action{
			ID: a.ID, Company: a.Company, ISIN: a.ISIN, ExDate: a.ExDate, Type: a.Type, Terms: append([]action.Term{}, a.Terms...),
			Currency: a.Currency, ClosingPrice: a.Close, ClosingPriceSource: a.CloseSource, RFactor: a.Method.Basis().R, SizeRounding: a.SizeRounding,
			FromList: a.FromList(),
		})
	}
	return m
}
