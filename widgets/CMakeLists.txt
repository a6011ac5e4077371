file(GLOB sources CONFIGURE_DEPENDS *.cpp *.h)
add_library(outcry_widgets STATIC ${sources})
set_target_properties(outcry_widgets PROPERTIES AUTOMOC ON)
target_link_libraries(outcry_widgets PUBLIC Outcry::floor Qt6::Widgets)
