# The reference floor and the seeded flow. Their full scans are worth a little optimisation.
file(GLOB sources CONFIGURE_DEPENDS reference/*.cpp random/*.cpp)
add_library(outcry_reference STATIC ${sources})
target_link_libraries(outcry_reference PUBLIC Outcry::floor)
target_compile_options(outcry_reference PRIVATE -O1)

outcry_tests(*_test.cpp LIBRARIES outcry_reference)
outcry_tests(*/*_test.cpp)

if(OUTCRY_FUZZ)
  add_executable(fuzz_scenario scenario/fuzz_scenario.cpp)
  target_link_libraries(fuzz_scenario PRIVATE Outcry::floor)
  target_link_options(fuzz_scenario PRIVATE -fsanitize=fuzzer)
endif()

if(OUTCRY_SANITIZE)
  # The hundred seeds are a claim about the score, and ten reach the same code.
  set_property(TEST shift_test APPEND PROPERTY ENVIRONMENT OUTCRY_SEEDS=10)
endif()
