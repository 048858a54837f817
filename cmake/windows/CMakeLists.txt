# The libraries that scripts/windows.sh needs, but for GMP, from Debian's sources in SOURCES.
cmake_minimum_required(VERSION 3.22)
project(rectcover_windows_libraries LANGUAGES C CXX)

foreach(package geos googletest lp-solve suitesparse)
  file(GLOB ${package} ${SOURCES}/${package}-*)
endforeach()

set(BUILD_SHARED_LIBS OFF CACHE BOOL "")
set(BUILD_TESTING OFF CACHE BOOL "")
set(BUILD_GEOSOP OFF CACHE BOOL "")
add_subdirectory(${geos} geos)
add_subdirectory(${googletest} googletest)
# GEOS has no unity build, and most of its files are shorter than the headers that they read.
target_precompile_headers(geos PRIVATE
  <algorithm> <cmath> <deque> <iostream> <map> <memory> <set> <sstream> <unordered_map> <vector>
  <geos/geom/Geometry.h> <geos/geom/GeometryFactory.h>)

add_library(colamd STATIC
  ${suitesparse}/COLAMD/Source/colamd.c ${suitesparse}/SuiteSparse_config/SuiteSparse_config.c)
target_include_directories(colamd PUBLIC
  ${suitesparse}/COLAMD/Include ${suitesparse}/SuiteSparse_config)

# lp_solve has only a shell script, which names its sources and these definitions.
file(STRINGS ${lp-solve}/lpsolve55/ccc line REGEX "^src=")
string(REGEX MATCHALL "\\.\\./[^ ']+" files "${line}")
list(TRANSFORM files PREPEND ${lp-solve}/lpsolve55/)
add_library(lpsolve55 STATIC ${files})
target_compile_definitions(lpsolve55 PRIVATE
  WIN32 YY_NEVER_INTERACTIVE PARSER_LP INVERSE_ACTIVE=INVERSE_LUSOL RoleIsExternalInvEngine)
target_include_directories(lpsolve55 PRIVATE ${lp-solve} ${lp-solve}/shared ${lp-solve}/bfp
  ${lp-solve}/bfp/bfp_LUSOL ${lp-solve}/bfp/bfp_LUSOL/LUSOL)
target_link_libraries(lpsolve55 PRIVATE colamd)

file(GLOB headers ${lp-solve}/*.h)
install(FILES ${headers} DESTINATION include/lpsolve)
install(TARGETS colamd lpsolve55)
