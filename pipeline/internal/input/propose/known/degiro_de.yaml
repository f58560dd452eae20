# DEGIRO's portfolio, in German.
for: positions
columns:
  series: Produkt
  quantity: Anzahl
