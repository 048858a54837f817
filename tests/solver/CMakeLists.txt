# One program per folder of solver/, so that each builds and runs alone.
foreach(folder core geometry check model search goals proof bound atlas)
  rectcover_add_tests(solver ${folder} rectcover::solver ${GEOS_C_LIBRARY})
endforeach()
