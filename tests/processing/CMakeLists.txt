file(GLOB sources CONFIGURE_DEPENDS tables/*.cpp)
add_executable(tables_tests ${sources})
target_link_libraries(tables_tests PRIVATE rectcover_tables GTest::gmock GTest::gtest_main)
add_test(NAME processing.tables COMMAND tables_tests)
