outcry_test(book_test)
