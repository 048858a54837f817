# One program for each part of the solver, so that each builds and runs alone. The slowest come first.
foreach(folder solve options partial exact setcover select pages bound strip gamma search verify geometry raster)
  rectcover_add_tests(solver ${folder} rectcover::solver ${GEOS_C_LIBRARY})
endforeach()

# scripts/windows.sh runs this on two systems.
add_executable(proof_exchange proof_exchange.cpp)
target_link_libraries(proof_exchange PRIVATE rectcover::solver)
