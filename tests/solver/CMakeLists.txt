# One program per folder of solver/, so that each builds and runs alone.
foreach(part core geometry check model search proof bound atlas)
  file(GLOB sources CONFIGURE_DEPENDS ${part}/*.cpp)
  if(sources)
    add_executable(${part}_tests ${sources})
    target_link_libraries(${part}_tests PRIVATE
      rectcover::solver GTest::gmock GTest::gtest_main ${GEOS_C_LIBRARY})
    target_compile_definitions(${part}_tests PRIVATE RECTCOVER_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
    add_test(NAME solver.${part} COMMAND ${part}_tests)
    set_tests_properties(solver.${part} PROPERTIES LABELS solver)
  endif()
endforeach()
