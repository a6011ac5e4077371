file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(outcry_import STATIC ${sources})
target_link_libraries(outcry_import PUBLIC Outcry::floor PRIVATE Qt6::Core)
