# The words that a book prints are compiled into the library.
find_package(${QGIS_QT} REQUIRED COMPONENTS LinguistTools)
file(GLOB translations CONFIGURE_DEPENDS *.ts)
qt_add_translation(compiled ${translations} OPTIONS -silent)
string(REGEX REPLACE "[^;]*/([^/;]+);?" "<file>\\1</file>" files "${compiled}")
file(CONFIGURE OUTPUT translations.qrc
  CONTENT "<RCC><qresource prefix=\"/rectcover/translations\">${files}</qresource></RCC>\n")
add_custom_command(OUTPUT translations.cpp
  COMMAND ${QGIS_QT}::rcc --name translations --output translations.cpp translations.qrc
  DEPENDS ${compiled} ${CMAKE_CURRENT_BINARY_DIR}/translations.qrc
  VERBATIM)
# As a library of its own, what rcc writes stays out of the unity file and the linters' sight.
add_library(rectcover_translations OBJECT ${CMAKE_CURRENT_BINARY_DIR}/translations.cpp)
set_target_properties(rectcover_translations PROPERTIES UNITY_BUILD OFF EXPORT_COMPILE_COMMANDS OFF)
