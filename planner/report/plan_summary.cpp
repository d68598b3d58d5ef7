#include "report/plan_summary.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>

#include "report/cut_off.hpp"
#include "report/stretches.hpp"
#include "support/text.hpp"

namespace spih::planner {
namespace {

constexpr auto flush_right = TextTable::Align::right;

std::string with_unit(const std::string& heading, const std::string& unit) {
    return unit.empty() ? heading : heading + " (" + printable(unit) + ")";
}

std::string left_out_text(const About& about) {
    double weight = 0;
    for (const LeftOut& place : about.left_out) weight += place.weight;
    if (about.left_out.empty()) return "";
    return "Too far from the network, and not in the problem: " + counted(about.left_out.size(), "place") +
           ", with a weight of " + rounded(weight) + ".\n";
}

}  // namespace

std::string cut_off_text(const Answer& answer) {
    constexpr std::size_t most_named = 5;
    const Dataset& data = answer.data;
    const CutOff cut_off = cut_off_under(data, answer.solution);
    if (!answer.has_plan() || cut_off.count_before == 0) return left_out_text(data.about);
    const std::string before = " With no upgrade: " + counted(cut_off.count_before, "pair") + ", with a weight of " +
                               rounded(cut_off.weight_before) + ".\n";
    if (cut_off.pairs.empty()) return "Cut off, with no route at all: none." + before + left_out_text(data.about);
    std::string names;
    for (std::size_t i = 0; i < std::min(cut_off.pairs.size(), most_named + 1); ++i) {
        names += (i > 0 ? ", " : "") + (i < most_named ? printable(data.pairs[cut_off.pairs[i]]) : "...");
    }
    const auto has_bound = [&](PairId id) { return std::isfinite(data.problem.pair(id).bound); };
    const bool could_be_fewer = answer.budget && std::any_of(cut_off.pairs.begin(), cut_off.pairs.end(), has_bound);
    return "Cut off, with no route at all: " + counted(cut_off.pairs.size(), "pair") + " (" + names +
           "), with a weight of " + rounded(cut_off.weight) + "." + before +
           (could_be_fewer ? "For the plan that reconnects the most, ask for any route with --bound inf.\n" : "") +
           left_out_text(data.about);
}

std::string curve_table(const Answer& answer) {
    const std::string& unit = answer.data.about.wording.cost_unit;
    TextTable table({{with_unit("Budget", unit), flush_right},
                     {"Cost", flush_right},
                     {"Upgrades", flush_right},
                     {"Weight met", flush_right},
                     {"At most", flush_right},
                     {"Gap", flush_right},
                     {"Cut off", flush_right}});
    for (const auto& [budget, solution] : answer.curve) {
        table.add({rounded(budget), rounded(solution.cost), std::to_string(solution.projects.size()),
                   rounded(solution.met_weight), rounded(solution.weight_bound.value_or(solution.met_weight)),
                   gap_percent(solution.gap()), rounded(cut_off_under(answer.data, solution).weight)});
    }
    return table.text();
}

std::string stretches_table(const Answer& answer, std::size_t most_rows) {
    TextTable table({{"Stretch"},
                     {"Upgrades", flush_right},
                     {with_unit("Cost", answer.data.about.wording.cost_unit), flush_right}});
    for (const Stretch& stretch : stretches_of(answer.data, answer.solution.projects)) {
        table.add({stretch.name, std::to_string(stretch.projects.size()), rounded(stretch.cost)});
    }
    return table.text(most_rows);
}

}  // namespace spih::planner
