find_library(PROJ_LIBRARY proj REQUIRED)
find_package(ICU REQUIRED COMPONENTS i18n uc)
add_subdirectory(tables)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "/processing/tables/[^/]*$")
list(APPEND sources ${CMAKE_CURRENT_SOURCE_DIR}/tables/size_source.cpp)
add_library(rectcover_processing STATIC ${sources})
target_compile_definitions(rectcover_processing PRIVATE RECTCOVER_VERSION="${PROJECT_VERSION}")
target_include_directories(rectcover_processing PUBLIC ${PROJECT_SOURCE_DIR})
target_include_directories(rectcover_processing SYSTEM PRIVATE ${GDAL_INCLUDE_DIR})
target_link_libraries(rectcover_processing PRIVATE
  rectcover::solver rectcover_tables QGIS::core ICU::i18n ICU::uc ${GDAL_LIBRARY} ${PROJ_LIBRARY})

# QGIS's headers take seconds to parse. A unity build reads them once; a build for editing
# precompiles them, and still takes each folder as one file.
if(NOT CMAKE_UNITY_BUILD)
  target_precompile_headers(rectcover_processing PRIVATE precompiled.h)
  set_target_properties(rectcover_processing PROPERTIES UNITY_BUILD ON)
  rectcover_unity_by_folder(rectcover_processing)
endif()
