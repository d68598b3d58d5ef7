#include "report/plan_summary.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <utility>

#include "report/stretches.hpp"
#include "support/text.hpp"

namespace spih::planner {
namespace {

constexpr auto flush_right = TextTable::Align::right;

std::string with_unit(const std::string& heading, const std::string& unit) {
    return unit.empty() ? heading : heading + " (" + printable(unit) + ")";
}

std::string share_text(double share) {
    return std::isinf(share) ? "-" : fixed(std::floor(share * 1000 + 1e-9) / 10, 1) + "%";
}

/// A mean is given to four significant digits, or to its whole part.
std::string mean_text(double mean) {
    if (std::isinf(mean)) return "-";
    if (mean >= 1000 || mean < 1e-290) return rounded(std::round(mean));
    const double scale = std::pow(10, 3 - std::floor(std::log10(mean)));
    return rounded(std::round(mean * scale) / scale);
}

std::string left_out_text(const Answer& answer, const Tally& all) {
    const std::size_t places = answer.data.about.left_out.size();
    if (places == 0) return "";
    const std::string share =
        answer.has_plan() && all.everyone() > 0 && (!answer.least_time || has_bounds(answer.data))
            ? " With them, the plan meets " + share_text(all.share(all.after.met_weight)) + " of everyone."
            : "";
    return "Too far from the network, and not in the problem: " + counted(places, "place") + ", with a weight of " +
           rounded(all.left_out_weight) + "." + share + "\n";
}

}  // namespace

std::string mean_trip_text(const Answer& answer, const Tally& all) {
    if (!answer.has_plan() || all.after.routed_weight == 0) return "";
    const std::string& unit = answer.data.about.wording.length_unit;
    const auto mean = [&](const Access& access) {
        return mean_text(access.mean_distance()) + (unit.empty() ? "" : " " + printable(unit));
    };
    if (all.before.routed_weight == 0)
        return "The mean trip is " + mean(all.after) + " after. Before, none has a route.\n";
    const std::string text = "The mean trip is " + mean(all.before) + " before and " + mean(all.after) + " after";
    if (all.before.cut_off.empty()) return text + ".\n";
    if (all.before.cut_off.size() == all.after.cut_off.size()) return text + ", for those with a route.\n";
    return text + ", for those with a route at the time. For those who had one before, it is " +
           mean(all.after_if_routed_before) + " after.\n";
}

std::string cut_off_text(const Answer& answer, const Tally& all) {
    constexpr std::size_t most_named = 5;
    const Dataset& data = answer.data;
    const std::vector<PairId>& cut_off = all.after.cut_off;
    std::string left_out = left_out_text(answer, all);
    if (!answer.has_plan() || all.before.cut_off.empty()) return left_out;
    const std::string before = " With no upgrade: " + counted(all.before.cut_off.size(), "pair") +
                               ", with a weight of " + rounded(all.before.cut_off_weight) + ".\n";
    if (cut_off.empty()) return "Cut off, with no route at all: none." + before + left_out;
    std::string names;
    for (std::size_t i = 0; i < std::min(cut_off.size(), most_named + 1); ++i) {
        names += (i > 0 ? ", " : "") + (i < most_named ? printable(data.pairs[cut_off[i]]) : "...");
    }
    const auto has_bound = [&](PairId id) { return std::isfinite(data.problem.pair(id).bound); };
    const bool could_be_fewer =
        answer.budget && !answer.least_time && std::any_of(cut_off.begin(), cut_off.end(), has_bound);
    return "Cut off, with no route at all: " + counted(cut_off.size(), "pair") + " (" + names + "), with a weight of " +
           rounded(all.after.cut_off_weight) + "." + before +
           (could_be_fewer ? "For the plan that reconnects the most, ask for any route with --bound inf.\n" : "") +
           left_out;
}

std::string schedule_text(const Answer& answer, const Tally& all) {
    if (!answer.schedule || answer.schedule->jobs.empty()) return "";
    const RepairSchedule& schedule = *answer.schedule;
    double end = 0;
    for (const RepairJob& job : schedule.jobs) end = std::max(end, job.end);
    const std::string mean =
        std::isinf(all.mean_wait()) ? "" : ", and " + mean_text(all.mean_wait()) + " on average for those who wait";
    const std::string proof = schedule.wait_bound >= schedule.wait
                                  ? "It is proven that no schedule waits less."
                                  : "Its proven gap is " + gap_percent(1 - schedule.wait_bound / schedule.wait) +
                                        ": no schedule waits less than " + rounded(schedule.wait_bound) + ".";
    return "With " + counted(answer.crews, "crew") + ", the work ends at " + rounded(end) + ". The weighted wait is " +
           rounded(schedule.wait) + mean + ". " + proof + "\n";
}

std::string groups_table(const Answer& answer, const std::vector<Tally>& groups) {
    constexpr std::size_t most_rows = 100;
    if (answer.solution.routes.empty()) return "";
    const std::string after = answer.has_plan() ? "After" : "At best";
    std::vector<TextTable::Column> columns{{"Group"}};
    for (const std::string& heading :
         std::vector<std::string>{"Weight", "Met before", after, "Mean trip before", after, "Cut off before", after})
        columns.push_back({heading, flush_right});
    if (answer.schedule) columns.insert(columns.end(), {{"Mean wait", flush_right}, {"Last met at", flush_right}});
    TextTable table(std::move(columns));
    for (const Tally& group : groups) {
        table.add({group.group.empty() ? "(none)" : group.group, rounded(group.everyone()),
                   share_text(group.share(group.before.met_weight)), share_text(group.share(group.after.met_weight)),
                   mean_text(group.before.mean_distance()), mean_text(group.after.mean_distance()),
                   rounded(group.before.cut_off_weight), rounded(group.after.cut_off_weight),
                   mean_text(group.mean_wait()), group.wait > 0 ? rounded(group.last_met_at) : "-"});
    }
    return table.text(most_rows);
}

std::string schedule_table(const Answer& answer) {
    if (!answer.schedule) return "";
    TextTable table({{"Crew", flush_right}, {"Upgrade"}, {"Start", flush_right}, {"End", flush_right}});
    for (const RepairJob& job : answer.schedule->jobs)
        table.add(
            {std::to_string(job.crew + 1), answer.data.projects[job.project], rounded(job.start), rounded(job.end)});
    return table.text();
}

std::string curve_table(const Answer& answer) {
    const std::string& unit = answer.data.about.wording.cost_unit;
    TextTable table({{with_unit("Budget", unit), flush_right},
                     {"Cost", flush_right},
                     {"Upgrades", flush_right},
                     {answer.least_time ? "Total time" : "Weight met", flush_right},
                     {answer.least_time ? "At least" : "At most", flush_right},
                     {"Gap", flush_right},
                     {"Cut off", flush_right},
                     {"Mean trip", flush_right}});
    for (const auto& [budget, solution] : answer.curve) {
        const Access after = tallies_of(answer.data, solution).all.after;
        table.add({rounded(budget), rounded(solution.cost), std::to_string(solution.projects.size()),
                   rounded(solution.value()), rounded(solution.bound()), gap_percent(solution.gap()),
                   rounded(after.cut_off_weight), mean_text(after.mean_distance())});
    }
    return table.text();
}

std::string stretches_table(const Answer& answer, std::size_t most_rows) {
    TextTable table({{"Stretch"},
                     {"Upgrades", flush_right},
                     {with_unit("Cost", answer.data.about.wording.cost_unit), flush_right}});
    for (const Stretch& stretch : stretches_of(answer.data, answer.solution.projects)) {
        table.add({stretch.name + (stretch.option.empty() ? "" : " (" + stretch.option + ")"),
                   std::to_string(stretch.projects.size()), rounded(stretch.cost)});
    }
    return table.text(most_rows);
}

}  // namespace spih::planner
