// What the formats that are made of JSON share.
#pragma once

#include <nlohmann/json_fwd.hpp>
#include <string>
#include <vector>

#include "request/answer.hpp"

namespace spih::planner {

using OrderedJson = nlohmann::ordered_json;

/// A whole number has no point, and an infinite one is `null`.
[[nodiscard]] OrderedJson json_number(double number);

/// A list of objects with a `kind` and a `message`.
[[nodiscard]] OrderedJson warnings_list(const std::vector<Warning>& warnings);

/// The object that `--json` prints.
[[nodiscard]] OrderedJson answer_object(const Answer& answer);

/// An object with a line for each member, and for each item of a member that is a list.
[[nodiscard]] std::string json_text(const OrderedJson& object);

}  // namespace spih::planner
