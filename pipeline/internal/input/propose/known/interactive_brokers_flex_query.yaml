# The open positions of a Flex Query. Its user chooses the columns, so any of these may be missing.
for: positions
columns:
  account: [ClientAccountID]
  series: Symbol
  underlying_code: UnderlyingSymbol
  quantity: Quantity
