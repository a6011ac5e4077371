find_package(Qt6 6.4 REQUIRED COMPONENTS Test)

# outcry_test(NAME [SOURCES ...] [LIBRARIES ...]) builds NAME.cpp as a Qt Test program.
function(outcry_test name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;LIBRARIES")
  add_executable(${name} ${name}.cpp ${arg_SOURCES})
  set_target_properties(${name} PROPERTIES AUTOMOC ON RUNTIME_OUTPUT_DIRECTORY
                                                      ${PROJECT_BINARY_DIR}/tests/bin)
  target_link_libraries(${name} PRIVATE Outcry::floor Qt6::Test ${arg_LIBRARIES})
  target_compile_definitions(${name} PRIVATE OUTCRY_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
  # Tests spend their time in the product's code, so their own is built for a quick compile.
  target_compile_options(${name} PRIVATE -O0)
  add_test(NAME ${name} COMMAND ${name})
  set_tests_properties(${name} PROPERTIES ENVIRONMENT QT_QPA_PLATFORM=offscreen TIMEOUT 300)
endfunction()

add_subdirectory(book)
add_subdirectory(complex)
add_subdirectory(floor)
add_subdirectory(market)
if(OUTCRY_APP)
  add_subdirectory(import)
  add_subdirectory(app)
  add_subdirectory(release-1.0)
  add_subdirectory(ui)
  add_subdirectory(bench)
endif()
