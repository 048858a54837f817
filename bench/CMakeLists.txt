foreach(program margins_driver starts statistics strip_scale time_to_count whole_features)
  add_executable(${program} ${program}.cpp)
  target_link_libraries(${program} PRIVATE rectcover::solver)
endforeach()
