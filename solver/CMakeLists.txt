include(SolverDependencies)
find_path(GEOS_INCLUDE_DIR geos_c.h REQUIRED)
find_path(LPSOLVE_INCLUDE_DIR lpsolve/lp_lib.h REQUIRED)
find_path(GMP_INCLUDE_DIR gmp.h REQUIRED)
find_path(GMPXX_INCLUDE_DIR gmpxx.h REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(rectcover_solver STATIC ${sources})
add_library(rectcover::solver ALIAS rectcover_solver)
set_target_properties(rectcover_solver PROPERTIES EXPORT_NAME solver)
rectcover_unity_by_folder(rectcover_solver)
if(precompiled_headers)
  target_precompile_headers(rectcover_solver PRIVATE ${precompiled_headers})
endif()
target_compile_features(rectcover_solver PUBLIC cxx_std_20)
target_include_directories(rectcover_solver PUBLIC
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
# The tests read these headers too. The installed header needs none of them.
foreach(folder ${GEOS_INCLUDE_DIR} ${LPSOLVE_INCLUDE_DIR} ${GMP_INCLUDE_DIR} ${GMPXX_INCLUDE_DIR})
  target_include_directories(rectcover_solver SYSTEM PUBLIC $<BUILD_INTERFACE:${folder}>)
endforeach()
target_link_libraries(rectcover_solver PRIVATE rectcover::dependencies)
