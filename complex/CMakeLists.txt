outcry_engine_library(complex HEADERS alarms.h complex_book.h leg_market.h leg_prints.h
                                      strategy.h
                              LIBRARIES Outcry::book)
