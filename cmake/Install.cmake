# Install rules and the Debian package. A project that embeds this one installs none of it, unless it asks.
option(CULLSCOPE_INSTALL "Generate install rules" ${PROJECT_IS_TOP_LEVEL})
if(NOT CULLSCOPE_INSTALL)
  return()
endif()

include(CMakePackageConfigHelpers)
set(package_folder "${CMAKE_INSTALL_LIBDIR}/cmake/cullscope")
install(TARGETS cull cull_c EXPORT cullscope-targets)
install(DIRECTORY include/cull TYPE INCLUDE)
install(EXPORT cullscope-targets NAMESPACE cullscope:: DESTINATION "${package_folder}")
write_basic_package_version_file(cullscope-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES packaging/cullscope-config.cmake "${PROJECT_BINARY_DIR}/cullscope-config-version.cmake"
        DESTINATION "${package_folder}")
set(doc_folder "${CMAKE_INSTALL_DATAROOTDIR}/doc/cullscope")
install(FILES LICENSE DESTINATION "${doc_folder}" RENAME copyright)

if(NOT TARGET cullscope)
  return()
endif()

install(TARGETS cullscope)
install(FILES packaging/cullscope.desktop DESTINATION "${CMAKE_INSTALL_DATAROOTDIR}/applications")
install(FILES packaging/cullscope.svg DESTINATION "${CMAKE_INSTALL_DATAROOTDIR}/icons/hicolor/scalable/apps")
install(FILES README.md DESTINATION "${doc_folder}" OPTIONAL)
install(DIRECTORY capture DESTINATION "${CMAKE_INSTALL_DATAROOTDIR}/cullscope")
install(DIRECTORY docs DESTINATION "${doc_folder}")

# These are compiled into the app, so their notices travel with it. They come from the system's packages.
install(FILES packaging/NOTICE DESTINATION "${doc_folder}")
foreach(package fonts-inter libimgui-dev libglm-dev libcli11-dev nlohmann-json3-dev python3-glad)
  install(FILES "/usr/share/doc/${package}/copyright" DESTINATION "${doc_folder}/licenses" RENAME "${package}"
          OPTIONAL)
endforeach()

if(NOT PROJECT_IS_TOP_LEVEL)
  return()
endif()

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The cullscope authors")
set(CPACK_PACKAGE_DESCRIPTION
    "Fly through a city of a million boxes, switch culling algorithms live, and see
why each box was kept or culled. Open your own scenes and audit your engine's
culling. Includes cull, the C++ library, as a CMake package.")
set(CPACK_STRIP_FILES ON)
set(CPACK_VERBATIM_VARIABLES ON)
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS
    OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION graphics)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# OpenGL and its drivers are loaded at run time, where dpkg-shlibdeps cannot see them.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "libegl-mesa0, libgl1, libgl1-mesa-dri, libglx-mesa0")
# For building against the library.
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "libglm-dev, libhwy-dev")
include(CPack)
