# Reads the command's input files into a dataset.
spih_require(pugixml)

file(GLOB_RECURSE input_sources CONFIGURE_DEPENDS *.cpp)
add_library(spih_cli_input STATIC ${input_sources})
target_include_directories(spih_cli_input PUBLIC ..)
target_link_libraries(spih_cli_input PUBLIC spih::spih
                      PRIVATE spih::warnings nlohmann_json::nlohmann_json pugixml::pugixml)
