#include "study/expected_search.hpp"

#include <algorithm>
#include <cstdint>
#include <nlohmann/json.hpp>
#include <utility>

#include "report/json.hpp"
#include "request/question.hpp"

namespace spih::planner {
namespace {

/// The first round is only there to put a plan on the disk. The second outlasts the default limit, and the later ones
/// grow so fast that starting again costs a third more at most.
constexpr std::uint64_t first_round_work = default_work_limit / 50;
constexpr std::uint64_t second_round_work = 4 * default_work_limit;
constexpr std::uint64_t round_growth = 4;
constexpr std::size_t most_growths = 14;  ///< So that the work fits its type.

std::uint64_t work_of_round(std::size_t round) {
    std::uint64_t work = round == 0 ? first_round_work : second_round_work;
    for (std::size_t growth = 1; growth < std::min(round, most_growths); ++growth) work *= round_growth;
    return work;
}

/// The bounds of an earlier round still hold. Its plan was the start, so only a cheapest plan can have got worse.
void keep_the_best_of(Solution<double, double>& found, const Solution<double, double>& earlier, const Answer& posed) {
    found.work += earlier.work;
    found.seconds += earlier.seconds;
    if (!earlier.has_plan() || found.status == Status::optimal) return;
    if (posed.meet) {
        if (earlier.cost < found.cost) {
            found.cost = earlier.cost;
            found.projects = earlier.projects;
            found.met_weight = earlier.met_weight;
        }
        found.lower_bound = std::min(std::max(found.lower_bound, earlier.lower_bound), found.cost);
    } else if (found.weight_bound) {
        found.weight_bound = std::max(std::min(found.bound(), earlier.bound()), found.met_weight);
    } else if (found.total_distance && !posed.least_time.value().value_of_time && found.value() <= earlier.value()) {
        found.total_distance->bound = std::min(std::max(found.bound(), earlier.bound()), found.value());
        found.total_distance->gap = std::min(found.gap(), earlier.gap());
    }
}

}  // namespace

void run_round(ExpectedSearch& search, const Expectation& expectation, const Answer& posed, Options options) {
    const Solution<double, double>& best = search.best;
    if (!options.time_limit && !options.work_limit && !options.gap) options.work_limit = default_work_limit;
    std::uint64_t work_left = options.work_limit.value_or(UINT64_MAX);
    work_left -= std::min(work_left, best.work);
    const bool is_last = work_left / round_growth <= work_of_round(search.rounds);
    options.work_limit = is_last ? work_left : work_of_round(search.rounds);
    if (options.time_limit) options.time_limit.emplace(std::max(options.time_limit->count() - best.seconds, 0.0));
    if (best.has_plan()) options.start = best.projects;
    if (options.on_progress) {
        options.on_progress = [&best, tell = options.on_progress](Progress progress) {
            progress.seconds += best.seconds;
            tell(progress);
        };
    }
    auto found = with_goal(posed, [&](const auto& goal) { return expectation.search(goal, options); });
    // A long first round is all preparation. With less than that left, a second would only pass the limit.
    const bool is_first = search.rounds == 0;
    const bool lacks_work = is_last || (is_first && found.work > work_left / 2);
    const bool lacks_time = is_first && options.time_limit && found.seconds > options.time_limit->count() / 2;
    keep_the_best_of(found, best, posed);
    // With no penalty, a round may also end as `completed` for lack of the work to reconnect the most.
    const bool out_of_work = found.stopped_by == StopReason::work_limit || found.stopped_by == StopReason::completed;
    const bool stalled = found.stopped_by == StopReason::completed && !is_first;
    search.ended = out_of_work ? lacks_work || lacks_time || stalled : found.stopped_by != StopReason::request;
    if (out_of_work && lacks_time && !lacks_work) found.stopped_by = StopReason::time_limit;
    search.best = std::move(found);
    ++search.rounds;
}

std::string search_text(const ExpectedSearch& search) {
    const Solution<double, double>& best = search.best;
    return json_text(
        {{"format_version", 1},
         {"rounds", search.rounds},
         {"ended", search.ended},
         {"status", to_string(best.status)},
         {"stopped_by", to_string(best.stopped_by)},
         {"cost", best.cost},
         {"lower_bound", best.lower_bound},
         {"met_weight", best.met_weight},
         {"weight_bound", best.weight_bound ? OrderedJson(*best.weight_bound) : OrderedJson()},
         {"total_distance", best.total_distance ? OrderedJson{best.value(), best.bound(), best.gap()} : OrderedJson()},
         {"work", best.work},
         {"seconds", best.seconds},
         {"presolve",
          {best.presolve.edges_removed, best.presolve.pairs_removed, best.presolve.projects_fixed,
           best.presolve.components}},
         {"best", best.projects}});
}

std::optional<ExpectedSearch> parse_search(const std::string& text, std::size_t projects) {
    ExpectedSearch search;
    Solution<double, double>& best = search.best;
    try {
        const OrderedJson object = OrderedJson::parse(text);
        object.at("rounds").get_to(search.rounds);
        object.at("ended").get_to(search.ended);
        for (const Status status : {Status::optimal, Status::feasible}) {
            if (object.at("status").get<std::string>() == to_string(status)) best.status = status;
        }
        for (const StopReason reason : {StopReason::proof, StopReason::gap, StopReason::time_limit,
                                        StopReason::work_limit, StopReason::memory_limit}) {
            if (object.at("stopped_by").get<std::string>() == to_string(reason)) best.stopped_by = reason;
        }
        object.at("cost").get_to(best.cost);
        object.at("lower_bound").get_to(best.lower_bound);
        object.at("met_weight").get_to(best.met_weight);
        if (const OrderedJson& bound = object.at("weight_bound"); !bound.is_null())
            best.weight_bound = bound.get<double>();
        if (const OrderedJson& total = object.at("total_distance"); !total.is_null())
            best.total_distance = {0, total.at(0).get<double>(), total.at(1).get<double>(), total.at(2).get<double>()};
        object.at("work").get_to(best.work);
        object.at("seconds").get_to(best.seconds);
        const auto count = [&](std::size_t at) { return object.at("presolve").at(at).get<std::size_t>(); };
        best.presolve = {count(0), count(1), count(2), count(3)};
        object.at("best").get_to(best.projects);
    } catch (const OrderedJson::exception&) {
        return std::nullopt;
    }
    const bool fits =
        std::all_of(best.projects.begin(), best.projects.end(), [&](ProjectId id) { return id < projects; });
    return fits && best.has_plan() ? std::optional(search) : std::nullopt;
}

}  // namespace spih::planner
