// The questions that are asked of a plan once there is one: what first, who does it when, and why.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "request/answer.hpp"
#include "support/arguments.hpp"

namespace spih::planner {

struct FollowUps {
    bool order = false;
    bool why = false;
    std::optional<unsigned> crews{};  ///< The input must then be loaded with `InputOptions::work`.

    [[nodiscard]] bool any() const { return order || why || crews; }
};

void add_follow_up_options(Arguments& command, FollowUps& wanted);

/// Is told now and then what a long step is doing and what share of that is done. It returns false to give it up.
using Watcher = std::function<bool(std::string_view task, double share)>;

/// The library's `keep_going` for one task. An empty watcher never gives up.
[[nodiscard]] std::function<bool(double)> watching(const Watcher& watcher, std::string_view task);

/// Throws `std::invalid_argument` at a question that has no meaning here. Call it before a long search.
void check_follow_ups(const Dataset& data, bool least_time, const FollowUps& wanted);

/// One for each of the plan's projects, or none if the watcher gives up.
[[nodiscard]] std::vector<Reason<double>> find_reasons(const Answer& answer, const Watcher& watcher = {});

/// Adds to an answer that has a plan. What the watcher gives up stays empty.
void ask_follow_ups(Answer& answer, const FollowUps& wanted, const Watcher& watcher = {});

/// The flags of the questions that were asked and have no answer.
[[nodiscard]] std::vector<std::string> unanswered(const Answer& answer, const FollowUps& wanted);

}  // namespace spih::planner
