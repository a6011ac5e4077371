outcry_engine_library(book)
