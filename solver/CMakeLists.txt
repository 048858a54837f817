include(SolverDependencies)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(rectcover_solver STATIC ${sources})
add_library(rectcover::solver ALIAS rectcover_solver)
set_target_properties(rectcover_solver PROPERTIES EXPORT_NAME solver)
rectcover_unity_by_folder(rectcover_solver)
target_compile_features(rectcover_solver PUBLIC cxx_std_20)
target_include_directories(rectcover_solver PUBLIC
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
target_link_libraries(rectcover_solver PRIVATE rectcover::dependencies)
