# The install rules and the packages. Nothing installed names its prefix, so an install can be moved.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

set(spih_cmake_dir "${CMAKE_INSTALL_DATADIR}/cmake/spih")

install(DIRECTORY include/spih TYPE INCLUDE)
install(FILES LICENSE TYPE DOC)
if(TARGET spih_command)
    install(TARGETS spih_command)
endif()

install(TARGETS spih EXPORT spih-targets INCLUDES DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}")
install(EXPORT spih-targets NAMESPACE spih:: DESTINATION "${spih_cmake_dir}")
write_basic_package_version_file(spih-config-version.cmake COMPATIBILITY SameMajorVersion ARCH_INDEPENDENT)
install(FILES cmake/spih-config.cmake cmake/spih-compiled.cmake "${PROJECT_BINARY_DIR}/spih-config-version.cmake"
        DESTINATION "${spih_cmake_dir}")
install(DIRECTORY cmake/compiled DESTINATION "${spih_cmake_dir}")

cmake_path(RELATIVE_PATH CMAKE_INSTALL_FULL_INCLUDEDIR BASE_DIRECTORY "${CMAKE_INSTALL_FULL_DATADIR}/pkgconfig"
           OUTPUT_VARIABLE spih_relative_includedir)
configure_file(cmake/spih.pc.in spih.pc @ONLY)
install(FILES "${PROJECT_BINARY_DIR}/spih.pc" DESTINATION "${CMAKE_INSTALL_DATADIR}/pkgconfig")

if(PROJECT_IS_TOP_LEVEL)
    set(CPACK_GENERATOR TGZ)
    find_program(SPIH_DPKG_SHLIBDEPS dpkg-shlibdeps)
    if(SPIH_DPKG_SHLIBDEPS)
        list(APPEND CPACK_GENERATOR DEB)
    endif()
    set(CPACK_PACKAGE_VENDOR "The spih contributors")
    set(CPACK_PACKAGE_CONTACT "${CPACK_PACKAGE_VENDOR}")
    set(CPACK_PACKAGE_DESCRIPTION
        "A command and a header-only C++20 library for the shortest path improvement\nproblem under the Hamming distance.")
    set(CPACK_STRIP_FILES ON)
    set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
    set(CPACK_DEBIAN_PACKAGE_SECTION science)
    set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
    include(CPack)
endif()
