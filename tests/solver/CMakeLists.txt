# One program per folder of solver/, so that each builds and runs alone.
foreach(folder geometry verify gamma raster search goals exact bound pages strip whole)
  rectcover_add_tests(solver ${folder} rectcover::solver ${GEOS_C_LIBRARY})
endforeach()

# scripts/windows.sh runs this on two systems.
add_executable(proof_exchange proof_exchange.cpp)
target_link_libraries(proof_exchange PRIVATE rectcover::solver)
