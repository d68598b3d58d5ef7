#include "study/scenario_report.hpp"

#include <algorithm>
#include <cstddef>
#include <numeric>
#include <utility>

#include "report/html.hpp"
#include "report/outcomes.hpp"
#include "request/question.hpp"

namespace spih::planner {
namespace {

/// The study's input, with one scenario's problem at a time. The one after the last is the year with no damage.
class ScenarioStage {
public:
    ScenarioStage(const Study& study, const Ensemble& ensemble) : ensemble_(&ensemble), data_(ensemble.whole()) {
        const Baseline& baseline = study.baseline();
        data_.pairs = baseline.trips.ids;
        data_.groups = groups_of(baseline.trips);
        data_.about = baseline.about;
        for (const detail::Link& link : baseline.network.links) sound_.push_back(link.length);
        sound_.resize(data_.edges.size(), infinity<double>);
    }

    /// It refers to the stage, and holds until the next call.
    [[nodiscard]] Answer score(std::size_t scenario, const std::vector<ProjectId>& plan) {
        data_.problem = scenario < ensemble_->size() ? ensemble_->problem(scenario) : ensemble_->undamaged();
        return score_plan(data_, plan);
    }

    /// Every link at its worst, as the plan is drawn on, with the pairs.
    [[nodiscard]] const Dataset& whole() {
        Problem<double, double> problem = ensemble_->whole().problem;
        for (PairId id = 0; id < data_.problem.pair_count(); ++id) {
            const auto pair = data_.problem.pair(id);
            problem.add_pair(pair.source, pair.targets, pair.bound, pair.weight);
        }
        data_.problem = std::move(problem);
        return data_;
    }

    [[nodiscard]] const std::vector<double>& sound_lengths() const { return sound_; }

    [[nodiscard]] OrderedJson lengths() const {
        const auto edges = data_.problem.edges();
        const auto length = column_of<double>(edges.size(), [&](EdgeId id) { return edges[id].length; });
        const auto upgraded = column_of<double>(edges.size(), [&](EdgeId id) { return edges[id].upgraded_length; });
        return {{"length", pack_reals(length, Digits::shown, sound_)},
                {"upgraded_length", pack_reals(upgraded, Digits::shown, length)},
                {"upgradable", packed_column(edges.size(), [&](EdgeId id) { return upgraded[id] < length[id]; })}};
    }

private:
    const Ensemble* ensemble_;
    Dataset data_;
    std::vector<double> sound_;
};

/// What the plan does in a scenario, by which they are ranked for the map.
std::pair<double, double> gain_in(const Tally& tally, double probability) {
    return {probability * (tally.after.met_weight - tally.before.met_weight),
            probability * (tally.before.total_distance - tally.after_if_routed_before.total_distance)};
}

}  // namespace

std::string scenario_report(const Study& study, const Ensemble& ensemble, const Answer& answer,
                            const std::vector<double>& probabilities) {
    constexpr std::size_t most_maps = 12;  // Each takes about the room of one budget's plan.
    constexpr double rounding = 1e-9;
    std::vector<double> chances = probabilities;
    if (const double rest = 1 - std::accumulate(chances.begin(), chances.end(), 0.0); rest > rounding)
        chances.push_back(rest);
    const auto name_of = [&](std::size_t scenario) {
        return scenario < ensemble.size() ? study.files()[scenario].name : "";
    };

    // The likeliest first.
    std::vector<std::size_t> listed(chances.size());
    std::iota(listed.begin(), listed.end(), 0);
    std::stable_sort(listed.begin(), listed.end(),
                     [&](std::size_t a, std::size_t b) { return chances[a] > chances[b]; });
    const std::vector<ProjectId>& plan = answer.solution.projects;
    ScenarioStage stage(study, ensemble);
    OrderedJson data = OrderedJson::object();
    std::vector<std::pair<double, double>> gains;
    for (const std::size_t scenario : listed) {
        const Tally all = tallies_of(stage.score(scenario, plan)).all;
        gains.push_back(gain_in(all, chances[scenario]));
        data["scenarios"].push_back(
            {{"name", name_of(scenario)}, {"probability", chances[scenario]}, {"all", tally_object(all)}});
    }

    std::vector<std::size_t> mapped(listed.size());
    std::iota(mapped.begin(), mapped.end(), 0);
    std::stable_sort(mapped.begin(), mapped.end(), [&](std::size_t a, std::size_t b) { return gains[a] > gains[b]; });
    const std::size_t first = mapped.front();
    mapped.resize(std::min(mapped.size(), most_maps));
    std::sort(mapped.begin(), mapped.end());
    OutcomeList outcomes;
    for (const std::size_t row : mapped) {
        if (row == first) data["own_outcome"] = outcomes.size();
        OrderedJson& outcome = outcomes.add(stage.score(listed[row], plan));
        outcome["scenario"] = row;
        outcome["lengths"] = stage.lengths();
    }

    const Answer whole{.data = stage.whole(),
                       .solution = answer.solution,
                       .budget = answer.budget,
                       .forced = answer.forced,
                       .forbidden = answer.forbidden,
                       .least_time = answer.least_time};
    outcomes.move_into(data, whole.data);
    data["sound_length"] = pack_reals(stage.sound_lengths(), Digits::shown);
    data["plans"].push_back(plan_object(whole));
    return plan_page(std::move(data), whole);
}

}  // namespace spih::planner
