add_library(outcry_import STATIC chain.cpp layout.cpp notices.cpp quotes.cpp rows.cpp spelling.cpp
                                 symbol.cpp table.cpp)
target_link_libraries(outcry_import PUBLIC Outcry::floor)
