add_executable(adjust_bench adjust_bench.cpp)
target_link_libraries(adjust_bench PRIVATE rectcover::solver)
