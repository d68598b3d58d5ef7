// What every HTML report shares: one offline file with our style, and the network as map.js draws it.
#pragma once

#include <string>
#include <string_view>

#include "report/drawing.hpp"
#include "report/json.hpp"

namespace spih::planner {

/// The page of report/page/page.html. The scripts find `data` through `readData()` in unpack.js, and may use
/// map.js. `title`, `body` and `script` are our own markup and code: users' text belongs in `data`.
[[nodiscard]] std::string html_page(std::string_view title, std::string_view body, std::string_view script,
                                    const OrderedJson& data);

}  // namespace spih::planner
