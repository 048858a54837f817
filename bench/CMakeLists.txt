add_executable(time_to_count time_to_count.cpp)
target_link_libraries(time_to_count PRIVATE rectcover::solver)
