# DEGIRO's portfolio, in Portuguese.
for: positions
columns:
  series: Produto
  quantity: Quantidade
