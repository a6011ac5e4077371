outcry_engine_library(floor Outcry::complex Boost::headers)
