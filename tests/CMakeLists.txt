find_package(GTest REQUIRED)

# The tests' own code takes longer to optimise than to run.
add_compile_options($<$<CONFIG:Release>:-O1>)

# Gives a test its label. The slowest start first, so that none is left to run alone at the end.
function(rectcover_label_test name label)
  set(slowest solver.options solver.solve host.batch_script host.desktop host.databases)
  set_tests_properties(${name} PROPERTIES LABELS ${label})
  if(name IN_LIST slowest)
    set_tests_properties(${name} PROPERTIES COST 100)
  endif()
endfunction()

if(precompiled_headers)
  file(CONFIGURE OUTPUT empty.cpp CONTENT "")
  add_executable(test_headers ${CMAKE_CURRENT_BINARY_DIR}/empty.cpp)
  target_link_libraries(test_headers PRIVATE GTest::gmock GTest::gtest_main)
  target_precompile_headers(test_headers PRIVATE ${precompiled_headers} <gmock/gmock.h>)
endif()

# A GoogleTest program made of the sources in one folder.
function(rectcover_add_tests label folder)
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  if(NOT sources)
    return()
  endif()
  add_executable(${folder}_tests ${sources})
  target_link_libraries(${folder}_tests PRIVATE ${ARGN} GTest::gmock GTest::gtest_main)
  target_compile_definitions(${folder}_tests PRIVATE RECTCOVER_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
  if(precompiled_headers)
    target_precompile_headers(${folder}_tests REUSE_FROM test_headers)
  endif()
  add_test(NAME ${label}.${folder} COMMAND ${folder}_tests --gtest_brief=1)
  rectcover_label_test(${label}.${folder} ${label})
endfunction()

# One test for each file of Python unit tests in a folder, so that they run side by side.
function(rectcover_add_python_tests folder)
  file(GLOB scripts CONFIGURE_DEPENDS ${folder}/test_*.py)
  set(environment
    PYTHONDONTWRITEBYTECODE=1
    RECTCOVER_BUILD=${PROJECT_BINARY_DIR}
    RECTCOVER_PLUGINS=${PROJECT_BINARY_DIR}/plugins)
  foreach(script IN LISTS scripts)
    cmake_path(GET script STEM module)
    string(REGEX REPLACE "^test_" "${folder}." name ${module})
    add_test(NAME ${name} COMMAND ${RECTCOVER_PYTHON} -m unittest ${module}
      WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/${folder})
    set_tests_properties(${name} PROPERTIES ENVIRONMENT "${environment}")
    rectcover_label_test(${name} ${folder})
  endforeach()
endfunction()

add_subdirectory(solver)
if(TARGET rectcover_tables)
  add_subdirectory(processing)
  add_subdirectory(fuzz)
endif()
rectcover_add_python_tests(structure)
if(TARGET QGIS::core)
  rectcover_add_python_tests(host)
  rectcover_add_python_tests(package)
endif()

# The package test builds the example as a user would; here it meets the warnings and the linter.
add_library(solver_example OBJECT ${PROJECT_SOURCE_DIR}/examples/solver/cover_an_l.cpp)
target_link_libraries(solver_example PRIVATE rectcover::solver)
