add_library(outcry_import STATIC chain.cpp)
target_link_libraries(outcry_import PUBLIC Outcry::floor)
