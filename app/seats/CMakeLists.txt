# A replica is equal to its host only if both run the same engine and speak the same protocol, so
# each end carries a digest of those sources, which no change to them can leave behind.
file(GLOB_RECURSE rules CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR}
     ${PROJECT_SOURCE_DIR}/book/*.cpp ${PROJECT_SOURCE_DIR}/book/*.h
     ${PROJECT_SOURCE_DIR}/complex/*.cpp ${PROJECT_SOURCE_DIR}/complex/*.h
     ${PROJECT_SOURCE_DIR}/floor/*.cpp ${PROJECT_SOURCE_DIR}/floor/*.h digest.* terms.h wire.*)
list(FILTER rules EXCLUDE REGEX "^floor/(market|coach)/")
list(TRANSFORM rules PREPEND ${PROJECT_SOURCE_DIR}/ OUTPUT_VARIABLE rule_files)
add_custom_command(
  OUTPUT rules.cpp
  COMMAND ${CMAKE_COMMAND} "-DFILES=${rule_files}" -DVERSION=${PROJECT_VERSION} -P
          ${CMAKE_CURRENT_SOURCE_DIR}/rules.cmake
  DEPENDS ${rule_files} rules.cmake
  VERBATIM)

file(GLOB sources CONFIGURE_DEPENDS *.cpp *.h)
add_library(outcry_seats STATIC ${sources} rules.cpp)
set_target_properties(outcry_seats PROPERTIES AUTOMOC ON)
target_link_libraries(outcry_seats PUBLIC outcry_endpoint outcry_host)
target_precompile_headers(outcry_seats PRIVATE <QSslSocket> <QTimer> <deque> <future>
                          <boost/signals2/connection.hpp>)
