cmake_minimum_required(VERSION 3.25)
project(
  Outcry
  VERSION 1.0.0
  DESCRIPTION "An open-outcry trading-floor terminal with an electronic book"
  LANGUAGES CXX)

option(OUTCRY_APP "Build the outcry program, which needs Qt and SQLite" ${PROJECT_IS_TOP_LEVEL})
option(OUTCRY_TESTS "Build the tests and benchmarks" ${PROJECT_IS_TOP_LEVEL})
option(OUTCRY_WERROR "Treat warnings as errors" OFF)
option(OUTCRY_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(OUTCRY_FUZZ "Build the libFuzzer target (needs Clang)" OFF)

if(PROJECT_IS_TOP_LEVEL)
  if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
  endif()
  # Assertions stay on: a broken invariant must stop the program, not reach the store.
  set(CMAKE_CXX_FLAGS_RELEASE -O2)
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
  set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)

add_compile_options(-Wall -Wextra -Wconversion -Wshadow -Wpedantic -fno-semantic-interposition
                    $<$<BOOL:${OUTCRY_WERROR}>:-Werror>)
if(OUTCRY_SANITIZE)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=address,undefined)
endif()
if(OUTCRY_FUZZ)
  add_compile_options(-fsanitize=fuzzer-no-link)
endif()

include(GNUInstallDirs)
find_package(Boost 1.74 REQUIRED)

# outcry_engine_library(NAME HEADERS ... [LIBRARIES ...]) builds every source below the current
# folder as Outcry::NAME. Only the HEADERS are installed.
function(outcry_engine_library name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "HEADERS;LIBRARIES")
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
  add_library(outcry_${name} STATIC ${sources})
  add_library(Outcry::${name} ALIAS outcry_${name})
  set_target_properties(outcry_${name} PROPERTIES EXPORT_NAME ${name})
  target_compile_features(outcry_${name} PUBLIC cxx_std_20)
  target_link_libraries(outcry_${name} PUBLIC ${arg_LIBRARIES})
  target_sources(outcry_${name} PUBLIC FILE_SET HEADERS BASE_DIRS ${PROJECT_SOURCE_DIR}
                                       FILES ${arg_HEADERS})
endfunction()

add_subdirectory(book)
add_subdirectory(complex)
add_subdirectory(floor)
if(OUTCRY_APP)
  find_package(Qt6 6.4 REQUIRED COMPONENTS Network Widgets)
  add_subdirectory(widgets)
  add_subdirectory(app)
endif()
add_subdirectory(resources)
if(OUTCRY_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
