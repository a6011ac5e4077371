file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp *.h)
add_library(outcry_widgets STATIC ${sources})
set_target_properties(outcry_widgets PROPERTIES AUTOMOC ON)
target_link_libraries(outcry_widgets PUBLIC Outcry::floor Qt6::Widgets)

# Reading these headers is most of the time that a panel takes to compile.
target_precompile_headers(
  outcry_widgets PRIVATE <QAction> <QBoxLayout> <QComboBox> <QLabel> <QLineEdit> <QPainter>
  <QToolButton> <QTreeView> <deque> <ranges> <boost/signals2/connection.hpp>)
