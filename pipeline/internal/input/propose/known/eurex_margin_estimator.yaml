# The portfolio of Eurex's margin estimator, which documents an empty or missing version as 0.
for: positions
columns:
  product: Product ID
  expiry: Contract Date
  quantity: Net LS Balance
empty_version: 0
