file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(outcry-bench ${sources})
target_link_libraries(outcry-bench PRIVATE outcry_app Qt6::Test)
