outcry_test(complex_test)
