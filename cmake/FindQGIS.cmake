# Finds QGIS's core library and the Qt, 5 or 6, that it was built with.
# Defines QGIS::core, QGIS_VERSION, QGIS_PREFIX, QGIS_PLUGINS_SUBDIR (of that prefix) and QGIS_QT,
# which is Qt5 or Qt6. Point CMAKE_PREFIX_PATH at a QGIS outside /usr. On Windows that is the folder
# Library of a conda environment, or the top folder of OSGeo4W, which has its QGIS under apps.
find_path(QGIS_INCLUDE_DIR qgsconfig.h PATH_SUFFIXES qgis apps/qgis/include apps/qgis-ltr/include)
if(QGIS_INCLUDE_DIR)
  file(STRINGS ${QGIS_INCLUDE_DIR}/qgsconfig.h QGIS_VERSION REGEX "^#define VERSION \"")
  string(REGEX MATCH "[0-9]+\\.[0-9]+\\.[0-9]+" QGIS_VERSION "${QGIS_VERSION}")
  # On Windows the headers lie directly in include.
  string(REGEX REPLACE "/[^/]+/qgis/?$|/[^/]+/?$" "" QGIS_PREFIX ${QGIS_INCLUDE_DIR})
endif()
find_library(QGIS_CORE_LIBRARY qgis_core HINTS ${QGIS_PREFIX} PATH_SUFFIXES lib)

include(FindPackageHandleStandardArgs)
find_package_handle_standard_args(QGIS
  REQUIRED_VARS QGIS_CORE_LIBRARY QGIS_INCLUDE_DIR
  VERSION_VAR QGIS_VERSION
  REASON_FAILURE_MESSAGE
    "Run scripts/build.sh on Debian or 'pixi run build' on any Linux, which install it, or pass \
-DRECTCOVER_PLUGIN=OFF for the solver alone.")

if(QGIS_FOUND AND NOT TARGET QGIS::core)
  set(QGIS_PLUGINS_SUBDIR share/qgis/python/plugins)

  # Both Qts may be installed, so ask the library which one it needs.
  set(binary ${QGIS_CORE_LIBRARY})
  if(WIN32)
    # What is linked there is only an import library.
    find_file(QGIS_CORE_DLL qgis_core.dll HINTS ${QGIS_PREFIX}/bin REQUIRED)
    set(binary ${QGIS_CORE_DLL})
    set(QGIS_PLUGINS_SUBDIR python/plugins)
  elseif(IS_DIRECTORY ${binary})
    set(binary ${binary}/qgis_core) # A macOS framework.
  endif()
  file(STRINGS ${binary} qt LIMIT_COUNT 1
    REGEX "Qt[56]Core(_conda)?\\.(so|dll|[0-9.]*dylib)|QtCore\\.framework/Versions/[5A]")
  if(NOT qt)
    message(FATAL_ERROR "${binary} links neither Qt 5 nor Qt 6.")
  elseif(qt MATCHES "Qt5Core|QtCore\\.framework/Versions/5")
    set(qt Qt5)
  else()
    set(qt Qt6)
  endif()
  set(modules Core Gui Widgets Xml Network PrintSupport Svg)
  # Older headers of print layouts include WebKit's, if the library was built with it.
  file(STRINGS ${binary} webkit LIMIT_COUNT 1
    REGEX "Qt5?WebKitWidgets(_conda)?\\.(so|dll|[0-9.]*dylib|framework)")
  if(webkit)
    list(APPEND modules WebKitWidgets)
  endif()
  if(qt STREQUAL Qt6)
    list(APPEND modules Core5Compat)
  endif()
  if(QGIS_PREFIX MATCHES "^(.*/apps)/[^/]+$")
    list(APPEND CMAKE_PREFIX_PATH ${CMAKE_MATCH_1}/${qt}) # Where OSGeo4W keeps it.
  endif()
  find_package(${qt} REQUIRED COMPONENTS ${modules})
  set(QGIS_QT ${qt})
  list(TRANSFORM modules PREPEND ${qt}::)

  add_library(QGIS::core UNKNOWN IMPORTED)
  set_target_properties(QGIS::core PROPERTIES
    IMPORTED_LOCATION ${QGIS_CORE_LIBRARY}
    INTERFACE_INCLUDE_DIRECTORIES ${QGIS_INCLUDE_DIR}
    INTERFACE_LINK_LIBRARIES "${modules}")
  if(webkit)
    target_compile_definitions(QGIS::core INTERFACE WITH_QTWEBKIT)
  endif()
  # One header looks for its neighbours in a folder that is not installed.
  set(folders ${CMAKE_BINARY_DIR}/qgis-folders)
  file(MAKE_DIRECTORY ${folders})
  if(WIN32)
    # A link needs special rights there.
    file(COPY ${QGIS_INCLUDE_DIR}/ DESTINATION ${folders}/scalebar
      FILES_MATCHING PATTERN *scalebar*.h)
  else()
    file(CREATE_LINK ${QGIS_INCLUDE_DIR} ${folders}/scalebar SYMBOLIC)
  endif()
  target_include_directories(QGIS::core INTERFACE ${folders})
  # The headers are too long for GCC to track indentation past them, and it says so each time.
  target_compile_options(QGIS::core INTERFACE
    $<$<CXX_COMPILER_ID:GNU>:-Wno-misleading-indentation>)
endif()
