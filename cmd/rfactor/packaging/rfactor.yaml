# The flags of rfactor run, by name, for rfactor.service. See rfactor-run(1).
# {date} and {yyyymmdd} stand for the business date.
action: /var/lib/rfactor/actions
series: /var/lib/rfactor/in/series-{yyyymmdd}.csv
positions: /var/lib/rfactor/in/positions-{yyyymmdd}.csv
out: /var/lib/rfactor/archive/{date}
strict: true

# For a run by hand or from cron. The service sets --date and --wait itself.
date: today

# Where rfactor status and rfactor confirm look for the run folders.
archive: /var/lib/rfactor/archive/{date}*

# Closing prices, unless each action file has its own.
# prices: /var/lib/rfactor/in/close-{yyyymmdd}.csv

# For your own books. rfactor inspect FILE shows what they need.
# product-code: [VOW3=VO3]
# column: [trade_price=Average Price]
# own-layout: true
# bookings: true
