// What the formats that are made of JSON share.
#pragma once

#include <nlohmann/json.hpp>
#include <string>
#include <vector>

#include "request/answer.hpp"

namespace spih::planner {

using OrderedJson = nlohmann::ordered_json;

template <class Items, class Describe>
[[nodiscard]] OrderedJson json_list(const Items& items, Describe describe) {
    OrderedJson list = OrderedJson::array();
    for (const auto& item : items) list.push_back(describe(item));
    return list;
}

/// A whole number has no point, and an infinite one is `null`.
[[nodiscard]] OrderedJson json_number(double number);

/// A list of objects with a `kind` and a `message`.
[[nodiscard]] OrderedJson warnings_list(const std::vector<Warning>& warnings);

/// An object with a line for each member, and for each item of a member that is a list.
[[nodiscard]] std::string json_text(const OrderedJson& object);

}  // namespace spih::planner
