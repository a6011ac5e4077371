add_library(outcry_bare_acceptor STATIC bare/acceptor.cpp)
set_target_properties(outcry_bare_acceptor PROPERTIES CXX_STANDARD 14)
target_include_directories(outcry_bare_acceptor PRIVATE ${PROJECT_SOURCE_DIR})
target_link_libraries(outcry_bare_acceptor PRIVATE QuickFIX::QuickFIX)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(outcry-bench ${sources})
target_link_libraries(outcry-bench PRIVATE outcry_app outcry_bare_acceptor Qt6::Test)
