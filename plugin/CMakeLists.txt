# Leaves a folder that QGIS can load as it is.
set(folder ${PROJECT_BINARY_DIR}/plugins/rectcover)

add_library(rectcover_plugin MODULE entry_points.cpp)
target_link_libraries(rectcover_plugin PRIVATE rectcover_processing QGIS::core)
# QGIS may load other copies of our static libraries, so their symbols stay private.
# A DLL exports only what is marked, and both it and a macOS bundle refuse undefined symbols.
if(APPLE)
  target_link_options(rectcover_plugin PRIVATE "LINKER:-exported_symbol,_rectcover_*")
elseif(NOT WIN32)
  target_link_options(rectcover_plugin PRIVATE LINKER:--exclude-libs,ALL LINKER:--no-undefined)
endif()
set_target_properties(rectcover_plugin PROPERTIES
  OUTPUT_NAME rectcover LIBRARY_OUTPUT_DIRECTORY $<1:${folder}>)

add_subdirectory(translations)
target_link_libraries(rectcover_plugin PRIVATE rectcover_translations)

configure_file(__init__.py ${folder}/__init__.py COPYONLY)
foreach(name metadata.txt LICENSE icons/rectcover.svg)
  configure_file(${PROJECT_SOURCE_DIR}/${name} ${folder}/${name} COPYONLY)
endforeach()
file(GENERATE OUTPUT ${folder}/library-name.txt CONTENT "$<TARGET_FILE_NAME:rectcover_plugin>\n")

# Upgraded headers keep their package's dates, so make misses them. It does notice a new flag.
target_compile_definitions(QGIS::core INTERFACE RECTCOVER_BUILT_FOR_QGIS="${QGIS_VERSION}")
# Only after linking, so that a failed build does not pass the old library off as new.
file(CONFIGURE OUTPUT qgis-version.txt CONTENT "${QGIS_VERSION}\n")
add_custom_command(TARGET rectcover_plugin POST_BUILD
  COMMAND ${CMAKE_COMMAND} -E copy ${CMAKE_CURRENT_BINARY_DIR}/qgis-version.txt ${folder}
  VERBATIM)

file(GLOB manual CONFIGURE_DEPENDS
  ${PROJECT_SOURCE_DIR}/README.md ${PROJECT_SOURCE_DIR}/docs/*.md ${PROJECT_SOURCE_DIR}/docs/images/*)
add_custom_command(OUTPUT ${folder}/help/README.html
  COMMAND ${RECTCOVER_PYTHON} -B ${PROJECT_SOURCE_DIR}/scripts/make_help.py ${folder}/help
  DEPENDS ${manual} ${PROJECT_SOURCE_DIR}/scripts/make_help.py
  VERBATIM)
target_sources(rectcover_plugin PRIVATE ${folder}/help/README.html)
