outcry_test(market_test)
