add_executable(proof_bench proof_bench.cpp)
target_link_libraries(proof_bench PRIVATE rectcover::solver)
