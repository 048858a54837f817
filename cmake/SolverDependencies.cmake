# What the solver links. Installed with it, so that its users find these on their own machines.
find_package(Threads REQUIRED)
find_library(GEOS_C_LIBRARY geos_c REQUIRED)
set(geos_libraries ${GEOS_C_LIBRARY})
# A static C interface does not bring the rest of GEOS with it.
if(GEOS_C_LIBRARY MATCHES "geos_c\\.a$")
  find_library(GEOS_CXX_LIBRARY geos REQUIRED)
  list(APPEND geos_libraries ${GEOS_CXX_LIBRARY})
endif()
find_library(LPSOLVE_LIBRARY NAMES lpsolve55_pic lpsolve55 REQUIRED)
find_library(COLAMD_LIBRARY colamd REQUIRED)
find_library(GMP_LIBRARY gmp REQUIRED)
find_library(GMPXX_LIBRARY gmpxx REQUIRED)

if(NOT TARGET rectcover::dependencies)
  add_library(rectcover::dependencies INTERFACE IMPORTED)
  target_link_libraries(rectcover::dependencies INTERFACE
    ${geos_libraries} ${LPSOLVE_LIBRARY} ${COLAMD_LIBRARY} ${GMPXX_LIBRARY} ${GMP_LIBRARY}
    Threads::Threads ${CMAKE_DL_LIBS})
endif()
