# Without RECTCOVER_FUZZ the fuzzers are only compiled, so that they do not rot.
function(rectcover_add_fuzzer name library)
  if(RECTCOVER_FUZZ)
    add_executable(${name} ${name}.cpp)
    target_link_options(${name} PRIVATE -fsanitize=fuzzer)
  else()
    add_library(${name} OBJECT ${name}.cpp)
  endif()
  target_link_libraries(${name} PRIVATE ${library})
endfunction()

rectcover_add_fuzzer(table_fuzzer rectcover_tables)
rectcover_add_fuzzer(proof_fuzzer rectcover::solver)
