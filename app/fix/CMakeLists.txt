find_path(QUICKFIX_INCLUDE_DIR quickfix/Session.h)
find_library(QUICKFIX_LIBRARY quickfix)
if(NOT QUICKFIX_INCLUDE_DIR OR NOT QUICKFIX_LIBRARY)
  message(FATAL_ERROR "The FIX gateway needs QuickFIX 1.15 (libquickfix-dev on Debian). "
                      "The engine alone does not: -DOUTCRY_APP=OFF.")
endif()
add_library(QuickFIX::QuickFIX UNKNOWN IMPORTED GLOBAL)
set_target_properties(QuickFIX::QuickFIX PROPERTIES IMPORTED_LOCATION ${QUICKFIX_LIBRARY}
                      INTERFACE_INCLUDE_DIRECTORIES ${QUICKFIX_INCLUDE_DIR})

# QuickFIX's headers compile only as C++14.
add_library(outcry_fix_session STATIC session_layer.cpp)
set_target_properties(outcry_fix_session PROPERTIES CXX_STANDARD 14)
target_include_directories(outcry_fix_session PRIVATE ${PROJECT_SOURCE_DIR})
target_link_libraries(outcry_fix_session PRIVATE QuickFIX::QuickFIX)

file(GLOB sources CONFIGURE_DEPENDS *.cpp *.h)
list(FILTER sources EXCLUDE REGEX "/session_layer\\.cpp$")
add_library(outcry_fix STATIC ${sources})
set_target_properties(outcry_fix PROPERTIES AUTOMOC ON)
target_link_libraries(outcry_fix PUBLIC outcry_endpoint outcry_host PRIVATE outcry_fix_session)
target_precompile_headers(outcry_fix PRIVATE <QDateTime> <QHostAddress> <QTimer> <deque> <future>
                          <boost/signals2/connection.hpp>)
