add_library(outcry_endpoint STATIC endpoint.cpp)
target_link_libraries(outcry_endpoint PUBLIC Outcry::floor Qt6::Network)

add_subdirectory(fix)
add_subdirectory(host)
add_subdirectory(import)
add_subdirectory(seats)
add_subdirectory(store)

# All but main(), so that the tests drive the same code.
file(GLOB sources CONFIGURE_DEPENDS courses.* files.* output.* paths.* signals.* cli/*
     terminal/*)
add_library(outcry_app STATIC ${sources})
set_target_properties(outcry_app PROPERTIES AUTOMOC ON)
target_compile_definitions(outcry_app PUBLIC OUTCRY_VERSION="${PROJECT_VERSION}")
target_link_libraries(outcry_app PUBLIC outcry_fix outcry_host outcry_import outcry_seats
                                        outcry_widgets)
target_precompile_headers(outcry_app PRIVATE <QAction> <QMainWindow> <QMenu> <QTreeView> <deque>
                          <ranges> <boost/signals2/connection.hpp>)

set(resources ${PROJECT_SOURCE_DIR}/resources)
file(GLOB_RECURSE bundled CONFIGURE_DEPENDS ${resources}/*.floor ${resources}/outcry.png
     ${resources}/course.txt ${resources}/primer.txt ${resources}/fix/*.xml)
qt_add_resources(outcry_app bundled PREFIX / BASE ${resources} FILES ${bundled})

add_executable(outcry main.cpp)
target_link_libraries(outcry PRIVATE outcry_app)
install(TARGETS outcry)
