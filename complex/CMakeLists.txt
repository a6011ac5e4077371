outcry_engine_library(complex Outcry::book)
