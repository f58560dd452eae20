# TUI's rights issue of October 2021. The terms and the close are Eurex's.
# The series and positions beside this folder are made up.
company: TUI AG
isin: DE000TUAG000
ex_date: 2021-10-08
type: rights_issue
terms: {held: 21, new: 10, subscription_price: 2.15}
currency: EUR
closing_price: 4.06 # or leave it out and pass --prices
products:
  - {code: TUI, type: option, standard_size: 100}
  - {code: TUIF, type: future, standard_size: 100}
