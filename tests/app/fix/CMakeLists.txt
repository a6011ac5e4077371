# QuickFIX's headers compile only as C++14.
add_library(outcry_initiator STATIC initiator.cpp)
# The example's own script builds it. This tells the lint how.
add_executable(fix-example EXCLUDE_FROM_ALL ${PROJECT_SOURCE_DIR}/docs/fix-example/client.cpp)
foreach(target outcry_initiator fix-example)
  set_target_properties(${target} PROPERTIES CXX_STANDARD 14)
  target_compile_options(${target} PRIVATE -O0)
  target_link_libraries(${target} PRIVATE quickfix)
endforeach()
target_include_directories(outcry_initiator PRIVATE ${PROJECT_SOURCE_DIR})
target_compile_definitions(outcry_initiator PRIVATE OUTCRY_SOURCE_DIR="${PROJECT_SOURCE_DIR}")

add_library(outcry_wire STATIC wire.cpp)
target_compile_options(outcry_wire PRIVATE -O0)
target_link_libraries(outcry_wire PUBLIC outcry_initiator outcry_test_support Qt6::Network Qt6::Test)

outcry_tests(fix_orders_test.cpp fix_members_test.cpp fix_recovery_test.cpp fix_refusals_test.cpp
             LIBRARIES outcry_wire)
outcry_tests(fix_window_test.cpp LIBRARIES outcry_wire outcry_ui_support)
