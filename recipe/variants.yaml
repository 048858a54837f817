# The compilers, and the oldest system that the package runs on.
c_compiler:
  - if: win
    then: vs2022
    else: gcc
cxx_compiler:
  - if: win
    then: vs2022
    else: gxx
c_compiler_version:
  - if: linux
    then: "15"
cxx_compiler_version:
  - if: linux
    then: "15"
c_stdlib:
  - if: win
    then: vs
    else: sysroot
c_stdlib_version:
  - if: linux
    then: "2.28"
