# CPack reads this once for each generator. QGIS wants the plugin's folder at the top of a ZIP.
list(GET CPACK_INSTALL_CMAKE_PROJECTS 0 build_dir)
if(CPACK_GENERATOR STREQUAL ZIP)
  set(CPACK_INSTALL_CMAKE_PROJECTS ${build_dir} rectcover folder /)
  set(CPACK_INCLUDE_TOPLEVEL_DIRECTORY OFF)
else()
  set(CPACK_INSTALL_CMAKE_PROJECTS ${build_dir} rectcover plugin /)
endif()
