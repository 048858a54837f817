# What the solver links. Installed with it, so that its users find these on their own machines.
find_package(Threads REQUIRED)
find_library(GEOS_C_LIBRARY geos_c REQUIRED)
find_library(LPSOLVE_LIBRARY lpsolve55_pic REQUIRED)
find_library(COLAMD_LIBRARY colamd REQUIRED)
find_library(GMP_LIBRARY gmp REQUIRED)
find_library(GMPXX_LIBRARY gmpxx REQUIRED)

if(NOT TARGET rectcover::dependencies)
  add_library(rectcover::dependencies INTERFACE IMPORTED)
  target_link_libraries(rectcover::dependencies INTERFACE
    ${GEOS_C_LIBRARY} ${LPSOLVE_LIBRARY} ${COLAMD_LIBRARY} ${GMPXX_LIBRARY} ${GMP_LIBRARY}
    Threads::Threads ${CMAKE_DL_LIBS})
endif()
