# Everything here but size_source.cpp, which belongs to the provider, builds without QGIS.
find_package(ICU REQUIRED COMPONENTS uc)
find_library(GDAL_LIBRARY gdal REQUIRED)
find_path(GDAL_INCLUDE_DIR gdal.h PATH_SUFFIXES gdal REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "size_source\\.cpp$")
add_library(rectcover_tables STATIC ${sources})
target_include_directories(rectcover_tables PUBLIC
  ${PROJECT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/solver/include)
target_include_directories(rectcover_tables SYSTEM PUBLIC ${GDAL_INCLUDE_DIR})
target_link_libraries(rectcover_tables PRIVATE ICU::uc ${GDAL_LIBRARY})

find_library(UCHARDET_LIBRARY uchardet)
find_path(UCHARDET_INCLUDE_DIR uchardet/uchardet.h)
if(UCHARDET_LIBRARY AND UCHARDET_INCLUDE_DIR)
  target_compile_definitions(rectcover_tables PUBLIC RECTCOVER_HAS_UCHARDET)
  target_include_directories(rectcover_tables SYSTEM PRIVATE ${UCHARDET_INCLUDE_DIR})
  target_link_libraries(rectcover_tables PRIVATE ${UCHARDET_LIBRARY})
else()
  message(NOTICE "There is no uchardet, so the plugin will ask for a table's encoding, not guess it.")
endif()
