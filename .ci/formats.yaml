# Mappings for the sample of real vendors' files that CI reads. The ECB's two files need none.

# A fund's holdings. Its tickers repeat across exchanges (SAN is Sanofi and Santander), so the name is the id.
# Kurs is in the fund's currency, not the market's, so it is not read as a close.
- files: EXSA_holdings.csv
  table: securities
  columns: {id: Name, name: Name, ticker: Emittententicker, currency: Marktwährung, domicile: Standort}
  only: {Anlageklasse: Aktien}
  translate:
    domicile:
      Belgien: BE
      Dänemark: DK
      Deutschland: DE
      Finnland: FI
      Frankreich: FR
      Irland: IE
      Italien: IT
      Niederlande: NL
      Norwegen: NO
      Österreich: AT
      Polen: PL
      Portugal: PT
      Russland: RU
      Schweden: SE
      Schweiz: CH
      Spanien: ES
      Südafrika: ZA
      Tschechien: CZ
      Vereinigte Staaten: US
      Vereinigtes Königreich: GB

# The id is the ISIN in the title.
- files: euronext_*_historical_price.csv
  table: prices

# The share list gives two tables.
- files: euronext_paris_*.xlsx
  table: securities
- files: euronext_paris_*.xlsx
  table: prices

- files: investing_fr_LVMH.csv
  table: prices
  values: {id: MC.PA}
  suffixes: {K: 1000, M: 1000000}

# totalEsg is a risk rating, where lower is better, so it is not esg_score. The file gives only its year.
- files: sp500_sustainalytics_involvement_2022.csv
  table: research
  columns: {id: company_ticker}
  values: {date: 2022-12-31}

- files: yfinance_AET-L-*.csv
  table: prices
  values: {id: AET.L}

- files: yfinance_TEP-PA-*.csv
  table: prices
  values: {id: TEP.PA}
- files: yfinance_TEP-PA-*.csv
  table: actions
  columns: {amount: Dividends}
  values: {id: TEP.PA, type: dividend}
  except: {Dividends: "0.0"}
