cmake_minimum_required(VERSION 3.22)
project(cover_an_l LANGUAGES CXX)

find_package(rectcover 1 REQUIRED)
add_executable(cover_an_l cover_an_l.cpp)
target_link_libraries(cover_an_l PRIVATE rectcover::solver)
