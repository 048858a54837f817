# Finds QGIS's core library and the Qt, 5 or 6, that it was built with.
# Defines QGIS::core, QGIS_VERSION, QGIS_PREFIX and QGIS_QT, which is Qt5 or Qt6.
# Point CMAKE_PREFIX_PATH at a QGIS outside /usr.
find_path(QGIS_INCLUDE_DIR qgsconfig.h PATH_SUFFIXES qgis)
find_library(QGIS_CORE_LIBRARY qgis_core)
if(QGIS_INCLUDE_DIR)
  file(STRINGS ${QGIS_INCLUDE_DIR}/qgsconfig.h QGIS_VERSION REGEX "^#define VERSION \"")
  string(REGEX MATCH "[0-9]+\\.[0-9]+\\.[0-9]+" QGIS_VERSION "${QGIS_VERSION}")
endif()

include(FindPackageHandleStandardArgs)
find_package_handle_standard_args(QGIS
  REQUIRED_VARS QGIS_CORE_LIBRARY QGIS_INCLUDE_DIR
  VERSION_VAR QGIS_VERSION
  REASON_FAILURE_MESSAGE
    "Run scripts/build.sh, which installs it, or pass -DRECTCOVER_PLUGIN=OFF for the solver alone.")

if(QGIS_FOUND AND NOT TARGET QGIS::core)
  cmake_path(GET QGIS_INCLUDE_DIR PARENT_PATH includes)
  cmake_path(GET includes PARENT_PATH QGIS_PREFIX)

  # Both Qts may be installed, so ask the library which one it needs.
  set(binary ${QGIS_CORE_LIBRARY})
  if(WIN32)
    # What is linked there is only an import library.
    find_file(QGIS_CORE_DLL qgis_core.dll HINTS ${QGIS_PREFIX}/bin REQUIRED)
    set(binary ${QGIS_CORE_DLL})
  elseif(IS_DIRECTORY ${binary})
    set(binary ${binary}/qgis_core) # A macOS framework.
  endif()
  file(STRINGS ${binary} qt LIMIT_COUNT 1
    REGEX "Qt[56]Core\\.(so|dll|[0-9.]*dylib)|QtCore\\.framework/Versions/[5A]")
  if(NOT qt)
    message(FATAL_ERROR "${binary} links neither Qt 5 nor Qt 6.")
  elseif(qt MATCHES "Qt5Core|QtCore\\.framework/Versions/5")
    set(qt Qt5)
  else()
    set(qt Qt6)
  endif()
  set(modules Core Gui Widgets Xml Network PrintSupport Svg)
  # Older headers of print layouts include WebKit's, if the library was built with it.
  file(STRINGS ${binary} webkit REGEX "Qt5?WebKitWidgets\\.(so|dll|[0-9.]*dylib|framework)" LIMIT_COUNT 1)
  if(webkit)
    list(APPEND modules WebKitWidgets)
  endif()
  if(qt STREQUAL Qt6)
    list(APPEND modules Core5Compat)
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
