find_package(Threads REQUIRED)
find_library(GEOS_C_LIBRARY geos_c REQUIRED)
find_library(LPSOLVE_LIBRARY lpsolve55_pic REQUIRED)
find_library(COLAMD_LIBRARY colamd REQUIRED)
find_library(GMP_LIBRARY gmp REQUIRED)
find_library(GMPXX_LIBRARY gmpxx REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(rectcover_solver STATIC ${sources})
add_library(rectcover::solver ALIAS rectcover_solver)
target_compile_features(rectcover_solver PUBLIC cxx_std_20)
target_include_directories(rectcover_solver PUBLIC
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
target_link_libraries(rectcover_solver PRIVATE
  ${GEOS_C_LIBRARY} ${LPSOLVE_LIBRARY} ${COLAMD_LIBRARY} ${GMPXX_LIBRARY} ${GMP_LIBRARY}
  Threads::Threads ${CMAKE_DL_LIBS})
