// `PATH:LAYER`, which names one layer or sheet of a file.
#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <system_error>

namespace spih::planner {

struct LayerPath {
    std::string path;
    std::string layer{};  ///< Empty if none is named.
};

/// A file whose own name has a colon in it is taken whole.
[[nodiscard]] inline LayerPath split_layer_path(const std::string& text) {
    std::error_code ignored;
    const std::size_t colon = text.rfind(':');
    if (colon == std::string::npos || std::filesystem::exists(text, ignored)) return {text};
    return {text.substr(0, colon), text.substr(colon + 1)};
}

}  // namespace spih::planner
