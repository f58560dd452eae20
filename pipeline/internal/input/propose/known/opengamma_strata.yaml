# Strata's position file. Only a flex position has a settlement type, a contract code
# means something only with its exchange, and a security has neither.
for: positions
columns:
  product: Contract Code
  expiry: Expiry
  quantity: Quantity
  flex:
    header: Settlement Type
    keep: true
    values: {C: Y, Cash: Y, E: Y, Physical: Y, D: Y, Derivative: Y, N: Y, Notional: Y,
      P: Y, PaymentVsPayment: Y, S: Y, Stock: Y, CA: Y, Cascade: Y, A: Y, Alternate: Y}
only:
  Exchange: [ECAG, XEUR, EUREX, ""]
empty_version: 0
