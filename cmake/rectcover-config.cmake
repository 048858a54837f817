# find_package(rectcover) gives the target rectcover::solver.
include(${CMAKE_CURRENT_LIST_DIR}/SolverDependencies.cmake)
include(${CMAKE_CURRENT_LIST_DIR}/rectcover-targets.cmake)
