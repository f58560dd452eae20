# What each column of positions.csv is. To start one for your own export, run:
#   rfactor inspect EXPORT --series series.csv --save-layout FILE
for: positions
columns:                 # our column: your header
  account: account
  product: product
  expiry: expiry
  call_put: call_put
  strike: strike
  version: version
  long: long
  short: short
  # side: {header: Buy Sell, values: {"1": long, "2": short}}
  # trade_price: Average Price
carry: []                # every other header
# only: {Exchange: [XEUR]}
