add_library(outcry_ui_support STATIC hands.cpp terminal.cpp)
target_link_libraries(outcry_ui_support PUBLIC outcry_app outcry_test_support Qt6::Test)
target_compile_options(outcry_ui_support PRIVATE -O0)

outcry_tests(*/*_test.cpp LIBRARIES outcry_ui_support)
