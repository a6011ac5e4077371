find_package(SQLite3 REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(outcry_store STATIC ${sources})
target_link_libraries(outcry_store PUBLIC Outcry::floor PRIVATE SQLite::SQLite3 Qt6::Core)
