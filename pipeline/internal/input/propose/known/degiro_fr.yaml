# DEGIRO's portfolio, in French.
for: positions
columns:
  series: Produit
  quantity: Quantité
