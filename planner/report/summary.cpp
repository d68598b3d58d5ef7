#include "report/summary.hpp"

#include <algorithm>
#include <cmath>
#include <span>
#include <utility>
#include <vector>

#include "report/plan_summary.hpp"
#include "report/stretches.hpp"
#include "support/text.hpp"

namespace spih::planner {
namespace {

constexpr auto to_right = TextTable::Align::right;
/// The length of a table that was not asked for by a flag.
constexpr std::size_t summary_rows = 25;

std::string distance_text(double distance) { return std::isinf(distance) ? "no route" : rounded(distance); }
std::string length_text(double length) { return std::isinf(length) ? "closed" : rounded(length); }
std::string bound_text(double bound) { return std::isinf(bound) ? "any" : rounded(bound); }

/// The pairs that are within their bound or, with `met` false, those that miss it.
std::string pairs_table(const Answer& answer, bool met) {
    const Dataset& data = answer.data;
    TextTable table({{met ? "Pair" : "Unmet pair"},
                     {"Source"},
                     {"Target"},
                     {"Bound", to_right},
                     {"Before", to_right},
                     {answer.has_plan() ? "After" : "At best", to_right},
                     {""}});
    std::vector<std::string> remarks(answer.solution.routes.size());
    if (answer.has_plan()) {
        for (const auto& failing : answer.solution.failing_pairs) {
            remarks[failing.pair] = "no plan can meet it (at best: " + distance_text(failing.best_distance) + ")";
        }
    }
    for (PairId id = 0; id < answer.solution.routes.size(); ++id) {
        const auto pair = data.problem.pair(id);
        const auto& route = answer.solution.routes[id];
        if (route.met != met) continue;
        table.add({data.pairs[id], data.nodes[pair.source], node_label(data, route.target), bound_text(pair.bound),
                   distance_text(route.distance_before), distance_text(route.distance), remarks[id]});
    }
    return table.text(met || answer.least_time ? summary_rows : std::string::npos);
}

std::string order_table(const Answer& answer, const std::vector<RepairStep<double>>& order) {
    TextTable table({{"Step", to_right},
                     {"Upgrade"},
                     {"Cost", to_right},
                     {"Spent", to_right},
                     {"Weight met", to_right},
                     {"Newly met"}});
    std::size_t rank = 0;
    for (const auto& step : order) {
        std::string pairs;
        for (std::size_t i = 0; i < std::min<std::size_t>(step.pairs.size(), 2); ++i) {
            pairs += (i > 0 ? ", " : "") + answer.data.pairs[step.pairs[i]];
        }
        if (step.pairs.size() > 2) pairs += " and " + std::to_string(step.pairs.size() - 2) + " more";
        table.add({std::to_string(++rank), answer.data.projects[step.project],
                   rounded(answer.data.problem.project_costs()[step.project]), rounded(step.spent),
                   rounded(step.met_weight), pairs});
    }
    return table.text();
}

/// On rural roads, the pairs that need each project run into millions. Then only each project's first are listed.
std::string reasons_table(const Answer& answer, const std::vector<Reason<double>>& reasons) {
    const Dataset& data = answer.data;
    constexpr std::size_t most_misses = 100'000;
    constexpr std::size_t first_misses = 3;
    std::size_t misses = 0;
    for (const auto& reason : reasons) misses += reason.pairs.size();
    TextTable table({{"Without"},
                     {answer.least_time ? "This trip is longer" : "This pair misses"},
                     {answer.least_time ? "With it" : "Bound", to_right},
                     {"Distance", to_right},
                     {"By", to_right}});
    for (const auto& reason : reasons) {
        std::string project = data.projects[reason.project];
        if (reason.pairs.empty()) table.add({project, "(none)"});
        const std::size_t shown =
            misses > most_misses ? std::min(reason.pairs.size(), first_misses) : reason.pairs.size();
        for (const auto& [pair, distance] : std::span(reason.pairs).first(shown)) {
            const double bound = answer.needed_distance(pair);
            table.add({std::exchange(project, ""), data.pairs[pair], bound_text(bound), distance_text(distance),
                       std::isinf(distance) ? "" : rounded(distance - bound)});
        }
        if (shown < reason.pairs.size())
            table.add({"", "and " + std::to_string(reason.pairs.size() - shown) + " more"});
    }
    if (misses <= most_misses) return table.text();
    return table.text() + "  There are " + std::to_string(misses) + " in all: --json gives each.\n";
}

std::string trace_table(const Answer& answer) {
    TextTable table({{"Step", to_right}, {"Upgrade"}, {"Dropped"}, {"Without it (pair: distance / bound)"}});
    std::size_t number = 0;
    for (const auto& step : answer.solution.trace) {
        std::string distances;
        for (std::size_t i = 0; i < step.pairs.size(); ++i) {
            distances += (i > 0 ? ", " : "") + answer.data.pairs[step.pairs[i]] + ": " +
                         distance_text(step.distances[i]) + " / " +
                         bound_text(answer.data.problem.pair(step.pairs[i]).bound);
        }
        table.add(
            {std::to_string(++number), answer.data.projects[step.project], step.dropped ? "yes" : "no", distances});
    }
    return table.text();
}

std::string presolve_text(const PresolveSummary& presolve) {
    if (presolve.edges_removed + presolve.pairs_removed + presolve.projects_fixed == 0 && presolve.components <= 1)
        return "";
    return "Presolve removed " + counted(presolve.edges_removed, "edge") + " and " +
           counted(presolve.pairs_removed, "pair") + ", fixed " + counted(presolve.projects_fixed, "upgrade") +
           ", and left " + counted(presolve.components, "independent problem") + ".\n";
}

}  // namespace

std::string upgrades_table(const Answer& answer) {
    const Dataset& data = answer.data;
    TextTable table({{"Upgrade"}, {"Where"}, {"Length before", to_right}, {"After", to_right}, {"Cost", to_right}});
    for (const PlanRow& row : plan_rows(answer)) {
        std::string where = counted(row.edges.size(), "edge");
        double before = 0;
        double after = 0;
        for (const EdgeId id : row.edges) {
            const auto& edge = data.problem.edges()[id];
            if (row.edges.size() == 1)
                where = data.nodes[edge.from] + (edge.directed ? " -> " : " - ") + data.nodes[edge.to];
            before += edge.length;
            after += edge.upgraded_length;
        }
        table.add({data.projects[row.project], where, length_text(before), length_text(after), rounded(row.cost)});
    }
    return table.text(summary_rows);
}

std::string warnings_text(const std::vector<Warning>& warnings) {
    std::string text;
    for (const Warning& warning : warnings) text += "Warning: " + printable(warning.message) + '\n';
    return text;
}

std::string failure_summary(const Answer& answer) { return headline(answer) + '\n' + pairs_table(answer, false); }

std::string summary(const Answer& answer) {
    std::string text = headline(answer) + '\n';
    if (const std::string proof = proof_text(answer); !proof.empty()) text += proof + '\n';
    const Tallies tallies = tallies_of(answer);
    text +=
        mean_trip_text(answer, tallies.all) + cut_off_text(answer, tallies.all) + schedule_text(answer, tallies.all);
    text += presolve_text(answer.solution.presolve) + warnings_text(answer.data.warnings) + trace_table(answer);
    text += curve_table(answer) + groups_table(answer, tallies.groups) + schedule_table(answer);
    if (answer.order) {
        text += order_table(answer, *answer.order);
    } else if (!answer.schedule) {
        text += answer.data.about.prepared ? stretches_table(answer, summary_rows) : upgrades_table(answer);
    }
    if (answer.reasons) text += reasons_table(answer, *answer.reasons);
    if (answer.has_plan() && !answer.order && !answer.reasons && !answer.schedule) text += pairs_table(answer, true);
    return text + pairs_table(answer, false);
}

std::string size_text(const Dataset& data) {
    return counted(data.nodes.size(), "node") + ", " + counted(data.edges.size(), "edge") + " and " +
           counted(data.pairs.size(), "pair");
}

std::string progress_text(const Progress& progress, const Question& question) {
    std::string text = fixed(progress.seconds, 1) + " s   cost " + rounded(progress.cost);
    double bound = progress.lower_bound;
    if (question.least_time) {
        text += "   time " + rounded(progress.total_distance);
        bound = progress.total_distance_bound;
    } else if ((question.budget || question.has_curve()) && progress.weight_bound > 0) {
        text += "   weight " + rounded(progress.met_weight);
        bound = progress.weight_bound;
    }
    return text + "   bound " + rounded(bound) + "   gap " + gap_percent(progress.gap);
}

}  // namespace spih::planner
