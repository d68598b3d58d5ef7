// What every HTML report shares: one offline file with our style, and the network as map.js draws it.
#pragma once

#include <string>
#include <string_view>

#include "report/json.hpp"
#include "support/dataset.hpp"

namespace spih::planner {

/// The page of report/page/page.html. The scripts find `data` through `readData()` in widgets.js, and may use
/// map.js. `title`, `body` and `script` are our own markup and code: users' text belongs in `data`.
[[nodiscard]] std::string html_page(std::string_view title, std::string_view body, std::string_view script,
                                    const OrderedJson& data);

/// Columns by edge (`id`, `project`, `from`, `to`, `length`, `upgraded_length`, `directed`, `line`), by node (`nodes`,
/// `positions`) and by project (`projects`, `costs`). Then the
/// labels, the places `left_out` and the `hazard`, where there are any. Coordinates are whole numbers on a plane, with
/// north up.
[[nodiscard]] OrderedJson network_object(const Dataset& data);

}  // namespace spih::planner
