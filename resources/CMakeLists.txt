# What is installed beside the program and the libraries, and the Debian package of it all.

set(include_dir ${CMAKE_INSTALL_INCLUDEDIR}/outcry)
install(TARGETS outcry_book outcry_complex outcry_floor EXPORT OutcryTargets
        FILE_SET HEADERS DESTINATION ${include_dir} FILE_SET forwarding DESTINATION ${include_dir})

include(CMakePackageConfigHelpers)
set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/Outcry)
write_basic_package_version_file(OutcryConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(EXPORT OutcryTargets NAMESPACE Outcry:: DESTINATION ${package_dir})
install(FILES OutcryConfig.cmake ${CMAKE_CURRENT_BINARY_DIR}/OutcryConfigVersion.cmake
        DESTINATION ${package_dir})
if(NOT OUTCRY_APP)
  return()
endif()

set(share ${CMAKE_INSTALL_DATAROOTDIR})
set(manual ${CMAKE_CURRENT_BINARY_DIR}/outcry.1.gz)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS outcry.1)
file(ARCHIVE_CREATE OUTPUT ${manual} PATHS ${CMAKE_CURRENT_SOURCE_DIR}/outcry.1
     FORMAT raw COMPRESSION GZip)
install(FILES ${manual} DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES outcry.desktop DESTINATION ${share}/applications)
install(FILES outcry.xml DESTINATION ${share}/mime/packages)
install(FILES outcry.svg DESTINATION ${share}/icons/hicolor/scalable/apps)
install(FILES outcry.png DESTINATION ${share}/icons/hicolor/128x128/apps)
install(DIRECTORY floors drills examples fix DESTINATION ${share}/outcry)
install(FILES course.txt DESTINATION ${share}/outcry)
install(FILES ../README.md DESTINATION ${share}/doc/outcry)
install(DIRECTORY ../docs DESTINATION ${share}/doc/outcry PATTERN run EXCLUDE)
install(PROGRAMS ../docs/fix-example/run DESTINATION ${share}/doc/outcry/docs/fix-example)

set(CPACK_PACKAGE_NAME outcry)
set(CPACK_PACKAGE_CONTACT "The Outcry project")
set(CPACK_PACKAGE_DESCRIPTION
    "Brokers rehearse the TB, TA and Sweep buttons against simple and complex books,
and engineers run floor scenarios as tests. It connects to no exchange.")
set(CPACK_STRIP_FILES ON)
set(CPACK_GENERATOR DEB)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION misc)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# Qt loads its plug-ins, fonts and OpenSSL while it runs, where dpkg-shlibdeps cannot see them.
set(CPACK_DEBIAN_PACKAGE_DEPENDS
    "qt6-qpa-plugins, qt6-wayland, fonts-dejavu-core, libssl3 | libssl3t64")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "g++, libboost-dev, libquickfix-dev, sqlite3")
include(CPack)
