// An answer as JSON. docs/command.md describes each member.
#pragma once

#include "report/json.hpp"
#include "request/answer.hpp"

namespace spih::planner {

/// The object that `--json` prints. To write a large one, use `stream_json`.
[[nodiscard]] OrderedJson answer_object(const Answer& answer);

}  // namespace spih::planner
