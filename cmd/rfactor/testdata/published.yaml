# Figures that Eurex published, each event with its source. They were transcribed by a model.
# A row is: product, strike, version, size, price, then what Eurex printed for the new strike, size
# and price. A dash is a figure that does not apply or was not printed. Old values that no printed
# figure rests on are stand-ins (strike 999, size 100, price 1.00, code OPT), as are the ex-days
# marked so.

- name: TUI AG
  source: https://www.eurexchange.com/ex-en/rules-regs/corporate-actions/corporate-action-information/TUI-AG-Rights-Issue-2801720
  r: "0.84824408"
  action: |
    ex_date: 2021-10-08
    type: rights_issue
    terms: {held: 21, new: 10, subscription_price: 2.15}
    currency: EUR
    closing_price: 4.06
    products:
      - {code: TUI, type: option, open_interest: true}
  rows:
    - TUI 1.13 1 159.2194 1.00 0.96 187.7047 -
    - TUI 1.50 0 100 1.00 1.27 117.8906 -
    - TUI 2.00 0 100 1.00 1.70 - -
    - TUI 2.01 1 159.2194 1.00 1.70 - -

- name: Deutsche Bank AG
  source: https://www.eurex.com/ex-en/rules-regs/corporate-actions/corporate-action-information/Deutsche-Bank-AG-Rights-Issue-226132
  r: "0.89250751"
  action: |
    ex_date: 2017-03-21
    type: rights_issue
    terms: {held: 2, new: 1, subscription_price: 11.65}
    currency: EUR
    closing_price: 17.195
    products:
      - {code: DBK, type: option, open_interest: true}
      - {code: DBKE, type: option, open_interest: true}
      - {code: DBKH, type: future, open_interest: true}
  rows:
    - DBK 5.00 0 100 1.00 4.46 112.0439 -
    - DBK 5.20 0 100 1.00 4.64 - -
    - DBK 999 1 104.8457 1.00 - 117.4732 -
    - DBKE 999 0 100 1.00 - 112.0439 -
    - DBKH - 0 100 17.1900 - 112.0439 15.3422
    - DBKH - 0 100 16.9804 - - 15.1551

- name: Meyer Burger Technology AG
  source: https://www.eurex.com/ex-en/trade/production-newsboard/XEUR-Meyer-Burger-Technology-AG-Rights-Issue-Adjustment-3896416
  r: "0.37598204"
  action: |
    ex_date: 2024-03-19
    type: rights_issue
    terms: {held: 5, new: 28, subscription_price: 0.01}
    currency: CHF
    closing_price: 0.0378
    products:
      - {code: OPT, type: option, open_interest: true}
  rows:
    - OPT 0.02 0 100 1.00 0.01 265.9702 -
    - OPT 0.04 0 100 1.00 0.02 - -
    - OPT 0.05 0 100 1.00 0.02 - -
    - OPT 0.06 0 100 1.00 0.02 - -
    - OPT 0.01 0 100 1.00 - 660.0002 -

- name: Umicore S.A.
  source: https://www.eurex.com/ex-en/rules-regs/corporate-actions/corporate-action-information/Umicore-S.A.-Stock-Split-and-ISIN-Change-179862
  r: "0.50000000"
  action: |
    ex_date: 2017-10-16
    type: split
    terms: {old_shares: 1, new_shares: 2}
    currency: EUR
    products:
      - {code: NVJ, type: option, open_interest: true}
      - {code: NVJG, type: future, open_interest: true}
  rows:
    - NVJ 32.00 0 100.0000 1.00 16.00 200.0000 -
    - NVJ 36.00 0 100.0000 1.00 18.00 - -
    - NVJG - 0 100.0000 75.1461 - 200.0000 37.5731

- name: Cofinimmo S.A.
  source: https://www.eurex.com/ex-de/rules-regs-de/kapitalmassnahmen/kapitalmassnahme-informationen/Cofinimmo-S.A.-Share-Takeover-4490402
  action: |
    ex_date: 2026-03-05
    type: merger
    terms: {old_shares: 1, new_shares: 1.185}
    currency: EUR
    products:
      - {code: COF, type: option, open_interest: true}
  rows:
    - COF 999 0 100 1.00 - 118 -

- name: ams-OSRAM AG
  source: https://eurex.com/ex-en/rules-regs/corporate-actions/corporate-action-information/ams-OSRAM-AG-Reverse-Stock-Split-ISIN-Change-4120184
  r: "10.00000000"
  action: |
    ex_date: 2024-01-15 # stand-in
    type: consolidation
    terms: {old_shares: 10, new_shares: 1}
    currency: CHF
    closing_price: 1.178
    products:
      - {code: AMS, type: option, open_interest: true}
      - {code: AMSE, type: option, open_interest: true}
  rows:
    - AMS 0.10 0 100.0000 1.00 1.00 10.0000 -
    - AMS 0.15 0 100.0000 1.00 1.50 - -
    - AMS 0.75 1 186.1361 1.00 7.50 18.6136 -
    - AMSE 999 0 100.0000 1.00 - 10.0000 -
    - AMSE 999 1 186.1361 1.00 - 18.6136 -
    - AMS 0.01 0 100.0000 1.00 - 9.9235 -

- name: Air Liquide
  source: https://www.eurex.com/ex-en/rules-regs/corporate-actions/corporate-action-information/Air-Liquide-Bonus-share-232558
  r: "0.90909091"
  action: |
    ex_date: 2017-10-02
    type: bonus_issue
    terms: {held: 10, new: 1}
    currency: EUR
    closing_price: 112.85
    products:
      - {code: AIR, type: option, open_interest: true}
      - {code: AIRK, type: future, open_interest: true}
      - {code: AIRL, type: future, open_interest: true}
      - {code: A3IR, type: dividend_future, open_interest: true}
  rows:
    - AIR 44.00 0 100.0000 1.00 40.00 110.0000 -
    - AIR 48.00 0 100.0000 1.00 43.64 - -
    - AIR 62.34 1 102.6679 1.00 56.67 112.9347 -
    - AIRK - 0 100 112.8286 - - 102.5715
    - AIRL - 0 100 112.8286 - - 102.5715
    - A3IR - 0 100 2.600 - - 2.364

- name: Verbund AG
  source: https://www.eurex.com/ex-en/rules-regs/corporate-actions/corporate-action-information/Verbund-AG-Special-Dividend-3468734
  r: "0.98521540"
  action: |
    ex_date: 2023-05-02
    type: special_dividend
    terms: {amount: 1.16, regular_dividend: 2.44}
    currency: EUR
    closing_price: 80.90
    products:
      - {code: VER, type: option, open_interest: true}
  rows:
    - VER 24.00 0 100.0000 1.00 23.65 101.5006 -
    - VER 28.00 0 100.0000 1.00 27.59 - -
    - VER 0.01 0 100.0000 1.00 - 101.5008 -

- name: RTL Group SA
  source: https://www.eurex.com/ex-en/rules-regs/corporate-actions/corporate-action-information/RTL-Group-SA-Special-Dividend-5019942
  r: "0.87237480"
  action: |
    ex_date: 2026-01-15 # stand-in
    type: special_dividend
    terms: {amount: 4.74, regular_dividend: 0.76}
    currency: EUR
    closing_price: 37.90000000
    products:
      - {code: RGS, type: option, open_interest: true}
  rows:
    - RGS 5.60 0 100.0000 1.00 4.89 115.0000 -
    - RGS 6.40 0 100.0000 1.00 5.58 - -
    - RGS 0.01 0 100.0000 1.00 - 115.0000 -

- name: Rio Tinto Plc
  source: https://www.eurex.com/ex-en/rules-regs/corporate-actions/corporate-action-information/Rio-Tinto-Plc-Special-Dividend-2967878
  r: "0.99172456"
  action: |
    ex_date: 2022-03-10
    type: special_dividend
    terms: {amount: 45.60, regular_dividend: 306.72}
    currency: GBX
    closing_price: 5817
    products:
      - {code: RTZ, type: option, open_interest: true}
      - {code: RIOI, type: future, open_interest: true}
      - {code: R3TZ, type: dividend_future, open_interest: true}
      - {code: R4TZ, type: dividend_future, open_interest: true}
  rows:
    - RTZ 2400 0 1000.0000 1.00 2380 1008.3445 -
    - RTZ 2800 0 1000.0000 1.00 2777 - -
    - RTZ 4299 1 1023.3917 1.00 4263 1031.9314 -
    - RIOI - 0 1000.0000 5530.7986 - 1008.3445 5485.0288
    - R3TZ - 0 1034.5091 1.0000 - 1043.1416 -
    - R4TZ - 0 1000.0000 1.0000 - 1008.3445 -

- name: Flughafen Zürich AG
  source: https://www.eurex.com/ex-en/rules-regs/corporate-actions/corporate-action-information/Flughafen-Z-rich-AG-Special-Dividend-207738
  r: "0.98422868"
  action: |
    ex_date: 2018-04-23
    type: special_dividend
    terms: {amount: 3.20, regular_dividend: 3.30}
    currency: CHF
    closing_price: 206.20
    products:
      - {code: OPT, type: option, strike_decimals: 1, open_interest: true}
  rows:
    - OPT 120.0 0 10.000 1.00 118.1 10.1602 -
    - OPT 140.0 0 10.000 1.00 137.8 - -
    - OPT 197.0 2 1.0153 1.00 193.9 1.0316 -

- name: Ahold
  source: https://www.eurex.com/ex-en/rules-regs/corporate-actions/corporate-action-information/Ahold-Capital-Repayment-Share-consolidation-204786
  r: "1.00153592"
  action: |
    ex_date: 2016-07-18
    type: capital_repayment
    terms: {amount: 1.29, old_shares: 17, new_shares: 16, amount_per: new_share}
    currency: EUR
    closing_price: 21.16
    products:
      - {code: AHO, type: option, open_interest: true}
      - {code: AHOH, type: future, open_interest: true}
      - {code: A2HO, type: dividend_future, open_interest: true}
  rows:
    - AHO 8.80 0 100.0000 1.00 8.81 99.8466 -
    - AHO 12.00 0 100.0000 1.00 12.02 - -
    - AHO 12.03 1 99.7695 1.00 12.05 99.6165 -
    - AHOH - 0 100.0000 21.1498 - 99.8466 21.1823
    - AHOH - 0 100.0000 21.1379 - - 21.1704
    - A2HO - 0 1000.0000 0.5200 - 998.4664 0.521

- name: Qiagen N.V.
  source: https://www.eurex.com/ex-en/rules-regs/corporate-actions/corporate-action-information/Qiagen-Capital-repayment-share-consolidation-ISIN-Change-228344
  r: "0.99937799"
  action: |
    ex_date: 2017-01-25
    type: capital_repayment
    terms: {amount: 1.04, old_shares: 27, new_shares: 26, fx_rate: 1.0748}
    currency: EUR
    closing_price: 25.71
    products:
      - {code: QIA, type: option, open_interest: true}
  rows:
    - QIA 10.00 0 100 1.00 9.99 - -

- name: Stellantis N.V.
  source: https://www.eurex.com/ex-en/rules-regs/corporate-actions/corporate-action-information/Stellantis-N.V.-Share-Distribution-2568418
  r: "0.94242707"
  action: |
    ex_date: 2021-03-15
    type: spin_off
    terms: {held: 1, new: 0.017029, price: 46.51, cash: 0.096677}
    currency: EUR
    closing_price: 15.436
    products:
      - {code: PEU, type: option, open_interest: true}
      - {code: FIA5, type: option, open_interest: true}
      - {code: P2EU, type: dividend_future, open_interest: true}
  rows:
    - PEU 5.05 1 174.2000 1.00 4.76 184.8419 -
    - PEU 5.28 1 174.2000 1.00 4.98 - -
    - FIA5 999 0 500.0000 1.00 - 530.5450 -
    - FIA5 999 1 572.0326 1.00 - 606.9781 -
    - P2EU - 0 1742.0000 0.060 - 1848.4189 0.057
    - P2EU - 0 1742.0000 0.550 - - 0.518

- name: UBI Banca
  source: https://www.eurexchange.com/exchange-en/rules-regs/corporate-actions/corporate-action-information/UBI-Banca-Takeover-2118040
  r: "0.49167108"
  action: |
    ex_date: 2020-08-03
    type: merger
    terms: {old_shares: 1, new_shares: 1.7, cash: 0.57, acquirer_price: 1.7072}
    currency: EUR
    products:
      - {code: OPT, type: option, open_interest: true}
  rows:
    - OPT 999 0 100 1.00 - - -

- name: Inditex
  source: https://www.eurex.com/ex-en/rules-regs/corporate-actions/corporate-action-information/Inditex-Special-Dividend-177820
  r: "0.9956488"
  action: |
    ex_date: 2016-10-31
    type: ratio
    currency: EUR
    closing_price: 32.335
    r_factor: 0.9956488
    products:
      - {code: IXD, type: option, open_interest: true}
      - {code: IXDN, type: future, open_interest: true}
      - {code: IXDQ, type: future, open_interest: true}
      - {code: I3XD, type: dividend_future, open_interest: true}
      - {code: I4XD, type: dividend_future, open_interest: true}
      - {code: I5XD, type: dividend_future, open_interest: true}
  rows:
    - IXD 22.92 1 100 1.00 22.82 - -
    - IXDN - 0 100 32.1692 - - 32.0292
    - IXDQ - 0 100 32.1692 - - 32.0292
    - I3XD - 0 100 0.465 - - 0.463
    - I4XD - 0 100 0.465 - - 0.463
    - I5XD - 0 100 0.465 - - 0.463

- name: Sampo Oyj
  source: https://www.eurex.com/ex-de/rules-regs-de/kapitalmassnahmen/kapitalmassnahme-informationen/Sampo-Oyj-Stock-Split-updated-on-6-Feb-2025--4281500
  r: "0.20000000"
  action: |
    ex_date: 2025-02-06
    type: split
    terms: {old_shares: 1, new_shares: 5}
    currency: EUR
    closing_price: 40.2600
    products:
      - {code: SMPA, type: option, open_interest: true}
      - {code: S7MP, type: dividend_future, price_decimals: 4, open_interest: true}
  rows:
    - SMPA 30.00 0 100.0000 1.00 6.00 500.0000 -
    - SMPA 32.00 0 100.0000 1.00 6.40 - -
    - SMPA 41.78 1 100.5290 1.00 8.36 502.6450 -
    - SMPA 0.01 0 100.0000 1.00 - 500.4974 -
    - S7MP - 0 1005.2896 1.7400 - 5026.4480 0.3480
    - S7MP - 0 1005.2896 1.7580 - - 0.3516
