# DEGIRO's portfolio, in Czech.
for: positions
columns:
  series: Produkt
  quantity: Množství
