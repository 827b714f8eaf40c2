# Part of the install script.

# Installs all that is under `folder` of the build tree, with what links point at in their place.
function(lcdcheck_install_tree build folder)
  cmake_policy(SET CMP0009 NEW)
  file(GLOB_RECURSE files FOLLOW_SYMLINKS RELATIVE "${build}" "${build}/${folder}/*")
  foreach(file IN LISTS files)
    cmake_path(GET file PARENT_PATH parent)
    cmake_path(GET file FILENAME name)
    file(REAL_PATH "${build}/${file}" source)
    file(INSTALL "${source}" DESTINATION "${CMAKE_INSTALL_PREFIX}/${parent}" RENAME "${name}"
         USE_SOURCE_PERMISSIONS)
  endforeach()
  set(CMAKE_INSTALL_MANIFEST_FILES "${CMAKE_INSTALL_MANIFEST_FILES}" PARENT_SCOPE)
endfunction()
