add_library(outcry_test_support STATIC running.cpp support.cpp)
target_link_libraries(outcry_test_support PUBLIC outcry_store Qt6::Core)
target_compile_definitions(outcry_test_support PUBLIC OUTCRY_PROGRAM="$<TARGET_FILE:outcry>")
add_dependencies(outcry_test_support outcry)

find_package(SQLite3 REQUIRED)
outcry_tests(*_test.cpp cli/*_test.cpp LIBRARIES outcry_test_support)
outcry_tests(store/*_test.cpp LIBRARIES outcry_test_support SQLite::SQLite3)
outcry_tests(gateway/*_test.cpp LIBRARIES outcry_fix)
outcry_tests(host/*_test.cpp LIBRARIES outcry_host outcry_test_support)
outcry_tests(import/*_test.cpp LIBRARIES outcry_import)
outcry_tests(seats/*_test.cpp LIBRARIES outcry_seats outcry_test_support)
outcry_tests(terminal/*_test.cpp LIBRARIES outcry_ui_support)
add_subdirectory(fix)

# Not a test: it draws the manual's pictures from the real window. See ./run screenshots.
add_executable(outcry-screenshots terminal/screenshots.cpp)
target_link_libraries(outcry-screenshots PRIVATE outcry_ui_support)
set_target_properties(outcry-screenshots PROPERTIES RUNTIME_OUTPUT_DIRECTORY
                                                    ${PROJECT_BINARY_DIR}/tests/bin)

if(OUTCRY_FUZZ)
  add_executable(fuzz_fix gateway/fuzz_fix.cpp)
  target_link_libraries(fuzz_fix PRIVATE outcry_fix)
  target_link_options(fuzz_fix PRIVATE -fsanitize=fuzzer)
endif()
