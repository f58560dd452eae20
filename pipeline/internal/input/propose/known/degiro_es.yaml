# DEGIRO's portfolio, in Spanish.
for: positions
columns:
  series: Producto
  quantity: Cantidad
