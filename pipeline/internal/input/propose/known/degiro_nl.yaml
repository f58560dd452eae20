# DEGIRO's portfolio, in Dutch.
for: positions
columns:
  series: Product
  quantity: Aantal
