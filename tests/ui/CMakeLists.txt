add_library(outcry_ui_support STATIC terminal.cpp)
target_link_libraries(outcry_ui_support PUBLIC outcry_app outcry_test_support Qt6::Test)
target_compile_options(outcry_ui_support PRIVATE -O0)

foreach(name par_test entry_test teaching_test session_test window_test)
  outcry_test(${name} LIBRARIES outcry_ui_support)
endforeach()

# Not a test: it draws the manual's pictures from the real window. See ./run screenshots.
add_executable(outcry-screenshots screenshots.cpp)
target_link_libraries(outcry-screenshots PRIVATE outcry_ui_support)
set_target_properties(outcry-screenshots PROPERTIES RUNTIME_OUTPUT_DIRECTORY
                                                    ${PROJECT_BINARY_DIR}/tests/bin)
