# The promises to users of release 1.0. That release wrote every expected file in this folder, and
# none of them may change.
outcry_tests(*_test.cpp LIBRARIES outcry_test_support)

add_test(NAME promise_package
         COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/package ${PROJECT_BINARY_DIR} ${CMAKE_CXX_COMPILER}
                 $<$<BOOL:${OUTCRY_SANITIZE}>:-fsanitize=address,undefined>)
