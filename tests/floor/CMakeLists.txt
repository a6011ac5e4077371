# The reference floor and the seeded flow. Their full scans are worth a little optimisation.
file(GLOB sources CONFIGURE_DEPENDS reference/*.cpp random/*.cpp)
add_library(outcry_reference STATIC ${sources})
target_link_libraries(outcry_reference PUBLIC Outcry::floor)
target_compile_options(outcry_reference PRIVATE -O1)

outcry_test(reference_test LIBRARIES outcry_reference)
outcry_test(property_test LIBRARIES outcry_reference)
outcry_test(floor_test)
outcry_test(scenario_test)

if(OUTCRY_FUZZ)
  add_executable(fuzz_scenario fuzz_scenario.cpp)
  target_link_libraries(fuzz_scenario PRIVATE Outcry::floor)
  target_link_options(fuzz_scenario PRIVATE -fsanitize=fuzzer)
endif()
