# What `cmake --install` and the targets `package` and `uninstall` do. The components:
#   solver  the static library, its header and its CMake package
#   plugin  the plugin, where QGIS looks for those of all users
#   folder  the plugin's folder alone, for the ZIP and for a profile; only on request
#   batch   the commands rectcover-batch and rectcover-process, for the conda package; only on request
if(TARGET QGIS::core AND CMAKE_INSTALL_PREFIX_INITIALIZED_TO_DEFAULT)
  set(CMAKE_INSTALL_PREFIX ${QGIS_PREFIX} CACHE PATH "QGIS looks under its own prefix" FORCE)
endif()
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

set(config_dir ${CMAKE_INSTALL_LIBDIR}/cmake/rectcover)
write_basic_package_version_file(rectcover-config-version.cmake COMPATIBILITY SameMajorVersion)
install(TARGETS rectcover_solver EXPORT rectcover-targets
  ARCHIVE COMPONENT solver
  INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY solver/include/ TYPE INCLUDE COMPONENT solver)
install(EXPORT rectcover-targets NAMESPACE rectcover:: DESTINATION ${config_dir} COMPONENT solver)
install(FILES
  cmake/rectcover-config.cmake
  cmake/SolverDependencies.cmake
  ${PROJECT_BINARY_DIR}/rectcover-config-version.cmake
  DESTINATION ${config_dir} COMPONENT solver)

add_custom_target(uninstall
  COMMAND ${CMAKE_COMMAND} -DMANIFEST=${PROJECT_BINARY_DIR}/install_manifest.txt
    -P ${PROJECT_SOURCE_DIR}/cmake/Uninstall.cmake
  VERBATIM)

if(NOT TARGET QGIS::core)
  return()
endif()

set(plugin_dir ${PROJECT_BINARY_DIR}/plugins/rectcover)
install(DIRECTORY ${plugin_dir} DESTINATION ${QGIS_PLUGINS_SUBDIR} COMPONENT plugin
  PATTERN __pycache__ EXCLUDE)
install(FILES LICENSE DESTINATION share/doc/rectcover RENAME copyright COMPONENT plugin)
install(DIRECTORY ${plugin_dir} DESTINATION . COMPONENT folder EXCLUDE_FROM_ALL
  PATTERN __pycache__ EXCLUDE)

install(PROGRAMS scripts/batch.sh scripts/common.sh scripts/qgis_process.sh
  DESTINATION share/rectcover/scripts COMPONENT batch EXCLUDE_FROM_ALL)
install(CODE [[
  set(bin $ENV{DESTDIR}${CMAKE_INSTALL_PREFIX}/bin)
  file(MAKE_DIRECTORY ${bin})
  file(CREATE_LINK ../share/rectcover/scripts/batch.sh ${bin}/rectcover-batch SYMBOLIC)
  file(CREATE_LINK ../share/rectcover/scripts/qgis_process.sh ${bin}/rectcover-process SYMBOLIC)
  ]] COMPONENT batch EXCLUDE_FROM_ALL)

set(CPACK_GENERATOR ZIP)
find_program(DPKG_SHLIBDEPS dpkg-shlibdeps)
if(DPKG_SHLIBDEPS AND QGIS_PREFIX STREQUAL /usr)
  list(APPEND CPACK_GENERATOR DEB)
endif()
set(CPACK_PROJECT_CONFIG_FILE ${PROJECT_SOURCE_DIR}/cmake/PackageLayouts.cmake)
set(CPACK_PACKAGE_FILE_NAME
  rectcover-${PROJECT_VERSION}-qgis${QGIS_VERSION}-${CMAKE_SYSTEM_PROCESSOR})
set(CPACK_PACKAGE_CONTACT "The rectcover project")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "QGIS plugin that covers a layer with rectangles")
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
  "Finds the best cover by rectangles of given sizes, or proves that there is none.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_RELEASE qgis${QGIS_VERSION})
set(CPACK_DEBIAN_PACKAGE_SECTION science)
# The libraries come from dpkg-shlibdeps. QGIS's has its version in its name, which pins that.
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "qgis, python3-qgis")
set(CPACK_DEBIAN_PACKAGE_CONTROL_EXTRA ${PROJECT_SOURCE_DIR}/cmake/prerm)
set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)
set(CPACK_SOURCE_GENERATOR "")
include(CPack)
