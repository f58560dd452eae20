# A file that has Strata's header for the product, and may be anyone's.
for: positions
columns:
  product: Contract Code
  expiry: Expiry
  quantity: Quantity
