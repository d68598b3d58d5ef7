// The libFuzzer entry point. SPIH_PARSER says which parser to fuzz: see docs/input.md.
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <string_view>

#include "cells.hpp"
#include "parsers.hpp"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer chose the name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    static const char* const chosen = std::getenv("SPIH_PARSER");
    static const std::string_view name = chosen != nullptr ? chosen : "";
    static const spih::fuzz::Parser parser = name == "cells" ? spih::fuzz::cells : spih::fuzz::parser_named(name);
    spih::fuzz::run(parser, {reinterpret_cast<const char*>(data), size});
    return 0;
}
