add_library(outcry_test_support STATIC support.cpp)
target_link_libraries(outcry_test_support PUBLIC outcry_store Qt6::Core)
target_compile_definitions(outcry_test_support PUBLIC OUTCRY_PROGRAM="$<TARGET_FILE:outcry>")
add_dependencies(outcry_test_support outcry)

outcry_test(store_test LIBRARIES outcry_test_support)
outcry_test(cli_test LIBRARIES outcry_test_support)
outcry_test(durability_test LIBRARIES outcry_test_support)
outcry_test(docs_test LIBRARIES outcry_test_support)
