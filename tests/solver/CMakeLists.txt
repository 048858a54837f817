# One program per folder of solver/, so that each builds and runs alone.
foreach(folder geometry verify gamma search goals exact bound pages strip whole)
  rectcover_add_tests(solver ${folder} rectcover::solver ${GEOS_C_LIBRARY})
endforeach()
