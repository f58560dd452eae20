package control

import (
	"fmt"

	"rfactor/pipeline/internal/night/action"
)

// checkProductTypes holds the types that the action states against the product list, on a night that has one.
func checkProductTypes(s subject) (findings []finding) {
	if s.List == nil {
		return nil
	}
	agreed := 0
	for _, p := range s.Products {
		listed, found := s.List.Product(p.Code)
		isComparable := found && listed.Fault == nil && listed.Group != ""
		switch {
		case !isComparable, p.IsFromList, p.Type == action.Unstated:
		case listed.Fits(p.Type):
			agreed++
		case listed.Type != "":
			detail := fmt.Sprintf("%s has the type %s, and in the product list %s", p.Code, p.Type, listed.Type)
			findings = append(findings, suspect(p.Code, p.Place, detail, "correct the type, or leave it out to take the list's"))
		}
	}
	if findings == nil && agreed == 0 {
		return notChecked("the action states no type that the product list also gives")
	}
	return orPassed(findings, "each type that the action and the product list both give is the same")
}
