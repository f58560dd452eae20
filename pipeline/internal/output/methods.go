package output

import (
	"rfactor/pipeline/internal/night"
	"rfactor/pipeline/internal/sealed/folder"
)

func closeOut(m *night.Move) folder.CloseOut {
	key := m.To.Key
	return folder.CloseOut{
		Action: m.To.Product.Action.ID, Account: m.Account, Product: m.To.Code, Expiry: string(key.Expiry), CallPut: key.CallPut,
		Strike: key.Strike, Version: whole(key.Version), Flex: night.YesNo(key.Flex), Long: whole(m.Long), Short: whole(m.Short),
		ContractSize: night.Size(m.To.Size), Value: m.To.CashPerContract(), Amount: night.Money(m.Cash()), Book: m.Book,
	}
}

func deliverables(n *night.Night) (rows []folder.Deliverable) {
	for _, o := range n.Outcomes {
		for _, size := range o.BasketSizes() {
			for _, d := range size.Deliverables {
				rows = append(rows, folder.Deliverable{
					Action: o.Action.ID, Product: o.ExDayCode(), ContractSize: size.Size, ISIN: d.ISIN, Name: d.Name, Weight: d.Weight,
					DeliverableShares: d.Delivery.Shares.String(), CashFraction: night.Size(d.Delivery.CashFraction.String()),
				})
			}
		}
	}
	return rows
}
