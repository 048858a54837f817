# In a unity build, compiles each folder directly under the current one as one file. So too each
# method and each engine.
function(rectcover_unity_by_folder target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD_MODE GROUP)
  get_target_property(sources ${target} SOURCES)
  foreach(source IN LISTS sources)
    file(RELATIVE_PATH name ${CMAKE_CURRENT_SOURCE_DIR} ${source})
    string(REGEX MATCH "^(methods/|engines/)?[a-z_]+" folder ${name})
    string(REPLACE "/" "_" folder ${folder})
    # lp_solve's header defines macros with names such as LE and TIMEOUT.
    file(STRINGS ${source} lpsolve REGEX "#include <lpsolve/")
    if(NOT lpsolve)
      set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${folder})
    endif()
  endforeach()
endfunction()
