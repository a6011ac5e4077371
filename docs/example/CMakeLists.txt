cmake_minimum_required(VERSION 3.25)
project(FirstTb LANGUAGES CXX)

set(OUTCRY_REPOSITORY "" CACHE STRING "A git URL to build Outcry from, if it is not installed")
if(OUTCRY_REPOSITORY)
  include(FetchContent)
  FetchContent_Declare(Outcry GIT_REPOSITORY ${OUTCRY_REPOSITORY} GIT_TAG main)
  FetchContent_MakeAvailable(Outcry)
else()
  find_package(Outcry 1.0 REQUIRED)
endif()

add_executable(first-tb main.cpp)
target_link_libraries(first-tb PRIVATE Outcry::floor)
