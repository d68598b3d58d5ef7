// The libFuzzer entry point. SPIH_PARSER says which parser to fuzz: see docs/input.md.
#include <cstddef>
#include <cstdint>
#include <cstdlib>

#include "parsers.hpp"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer chose the name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    static const char* const name = std::getenv("SPIH_PARSER");
    static const spih::fuzz::Parser parser = spih::fuzz::parser_named(name != nullptr ? name : "");
    spih::fuzz::run(parser, {reinterpret_cast<const char*>(data), size});
    return 0;
}
