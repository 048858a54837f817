# What the solver links. Installed with it, so that its users find these on their own machines.
find_package(Threads REQUIRED)
find_library(GEOS_C_LIBRARY geos_c REQUIRED)
set(geos_libraries ${GEOS_C_LIBRARY})
# A static C interface does not bring the rest of GEOS with it.
if(GEOS_C_LIBRARY MATCHES "geos_c\\.a$")
  find_library(GEOS_CXX_LIBRARY geos REQUIRED)
  list(APPEND geos_libraries ${GEOS_CXX_LIBRARY})
endif()
# Folder by folder, or the system's lp_solve would win over that of a conda environment.
find_library(LPSOLVE_LIBRARY NAMES lpsolve55_pic lpsolve55 NAMES_PER_DIR REQUIRED)
set(lpsolve_libraries ${LPSOLVE_LIBRARY})
if(LPSOLVE_LIBRARY MATCHES "lpsolve55(_pic)?\\.a$")
  find_library(COLAMD_LIBRARY colamd REQUIRED)
  list(APPEND lpsolve_libraries ${COLAMD_LIBRARY})
endif()
# GMP's C++ classes are all in their header, but for stream operators, which are not used.
find_library(GMP_LIBRARY gmp REQUIRED)

if(NOT TARGET rectcover::dependencies)
  add_library(rectcover::dependencies INTERFACE IMPORTED)
  target_link_libraries(rectcover::dependencies INTERFACE
    ${geos_libraries} ${lpsolve_libraries} ${GMP_LIBRARY} Threads::Threads ${CMAKE_DL_LIBS})
endif()
