# DEGIRO's portfolio, in English.
for: positions
columns:
  series: Product
  quantity: Amount
