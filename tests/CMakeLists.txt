find_package(Qt6 6.4 REQUIRED COMPONENTS Test)

# outcry_tests(PATTERN... [LIBRARIES ...]) builds each file that matches as a Qt Test program.
function(outcry_tests)
  cmake_parse_arguments(PARSE_ARGV 0 arg "" "" LIBRARIES)
  file(GLOB files CONFIGURE_DEPENDS ${arg_UNPARSED_ARGUMENTS})
  foreach(file ${files})
    cmake_path(GET file STEM name)
    add_executable(${name} ${file})
    set_target_properties(${name} PROPERTIES AUTOMOC ON RUNTIME_OUTPUT_DIRECTORY
                                                        ${PROJECT_BINARY_DIR}/tests/bin)
    target_link_libraries(${name} PRIVATE Outcry::floor Qt6::Test ${arg_LIBRARIES})
    target_compile_definitions(${name} PRIVATE OUTCRY_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
    # Tests spend their time in the product's code, so their own is built for a quick compile.
    target_compile_options(${name} PRIVATE -O0)
    add_test(NAME ${name} COMMAND ${name})
    set_tests_properties(${name} PROPERTIES ENVIRONMENT QT_QPA_PLATFORM=offscreen TIMEOUT 600)
  endforeach()
endfunction()

outcry_tests(book/*_test.cpp complex/*_test.cpp)
add_subdirectory(floor)
if(OUTCRY_APP)
  add_subdirectory(app)
  add_subdirectory(widgets)
  add_subdirectory(release-1.0)
  add_subdirectory(bench)
endif()
