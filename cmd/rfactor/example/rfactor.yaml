# The flags of rfactor run, by name. Relative paths start at this file, and
# {date} and {yyyymmdd} stand for the business date.
action: actions
series: series.csv
positions: positions.csv
layout: positions-layout.yaml
out: archive/{date}
strict: true

# Where rfactor status looks for the run folders.
archive: archive/{date}*

# For an unwatched night:
# date: today
# wait: 2h
# prices: in/close-{yyyymmdd}.csv
# log-file: log/{date}.log

# For your own books. rfactor inspect FILE shows what they need.
# product-code: [VOW3=VO3]
# own-layout: true
# bookings: true
