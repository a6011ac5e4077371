outcry_engine_library(book HEADERS allocation.h book.h depth.h ladder.h order.h prevention.h
                                   report.h storage.h ticks.h types.h)
