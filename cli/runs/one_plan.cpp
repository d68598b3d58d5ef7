#include "runs/one_plan.hpp"

#include <algorithm>
#include <iostream>
#include <nlohmann/json.hpp>
#include <stdexcept>

#include "commands/interrupt.hpp"
#include "commands/live_line.hpp"
#include "commands/tell.hpp"
#include "report/answer_json.hpp"
#include "report/formats.hpp"
#include "report/summary.hpp"
#include "spih/detail/scenarios/constraint_generation.hpp"
#include "spih/questions/check.hpp"
#include "spih/questions/explain.hpp"
#include "study/ensemble.hpp"
#include "study/folder.hpp"
#include "study/identity.hpp"
#include "study/report.hpp"
#include "support/text.hpp"

namespace spih::cli {
namespace {

using PlanSearch = detail::ConstraintGeneration<double, double>;
using SearchState = detail::GenerationState;

/// A search that Ctrl-C stopped is saved as one that goes on.
std::string search_state_text(const SearchState& state) {
    const bool ended = state.stopped_by && state.stopped_by != StopReason::request;
    return json_text({{"format_version", 1},
                      {"stopped_by", ended ? to_string(*state.stopped_by) : ""},
                      {"rounds", state.rounds},
                      {"work", state.work},
                      {"seconds", state.seconds},
                      {"lower_bound", state.lower_bound},
                      {"settled", state.settled},
                      {"best", state.best},
                      {"last", state.last},
                      {"selection", state.selection}});
}

/// Nothing if the text is not a state of this study.
std::optional<SearchState> parse_search_state(const std::string& text, const Study& study, const Ensemble& ensemble) {
    SearchState state;
    try {
        const OrderedJson object = OrderedJson::parse(text);
        for (const StopReason reason : {StopReason::proof, StopReason::completed, StopReason::gap,
                                        StopReason::time_limit, StopReason::work_limit}) {
            if (object.at("stopped_by").get<std::string>() == to_string(reason)) state.stopped_by = reason;
        }
        object.at("rounds").get_to(state.rounds);
        object.at("work").get_to(state.work);
        object.at("seconds").get_to(state.seconds);
        object.at("lower_bound").get_to(state.lower_bound);
        object.at("settled").get_to(state.settled);
        object.at("best").get_to(state.best);
        object.at("last").get_to(state.last);
        object.at("selection").get_to(state.selection);
    } catch (const OrderedJson::exception&) {
        return std::nullopt;
    }
    const auto below = [](const std::vector<std::uint32_t>& ids, std::size_t count) {
        return std::all_of(ids.begin(), ids.end(), [&](std::uint32_t id) { return id < count; });
    };
    const auto are_pairs = [&](const auto& ids) { return below(ids, study.baseline().trips.list.size()); };
    const std::size_t projects = ensemble.whole().projects.size();
    const bool fits = below(state.best, projects) && below(state.last, projects) &&
                      state.selection.size() == ensemble.size() &&
                      std::all_of(state.selection.begin(), state.selection.end(), are_pairs);
    return fits ? std::optional(state) : std::nullopt;
}

SearchState search_to_the_end(const PlanSearch& search, std::optional<SearchState> saved, const StudyFolder& folder) {
    if (saved) std::cerr << "Going on from " << counted(saved->rounds, "saved round") << ".\n";
    SearchState state = saved ? std::move(*saved) : search.start();
    for (LiveLine line; !state.stopped_by;) {
        search.run_round(state);
        folder.save("search.json", search_state_text(state));
        const std::string progress = "Round " + std::to_string(state.rounds) + ": cost " +
                                     rounded(search.cost_of(state.best)) + ", gap " + gap_percent(search.gap_of(state));
        line.show(progress);
        if (!LiveLine::is_visible()) std::cerr << progress + '\n';
    }
    return state;
}

Solution<double, double> one_plan_solution(const PlanSearch& search, const SearchState& state, const Dataset& whole) {
    Solution<double, double> solution{.status = search.gap_of(state) == 0 ? Status::optimal : Status::feasible,
                                      .stopped_by = state.stopped_by.value(),
                                      .cost = search.cost_of(state.best),
                                      .projects = state.best,
                                      .upgrades = check_plan(whole.problem, state.best).upgrades,
                                      .work = state.work,
                                      .seconds = state.seconds};
    solution.lower_bound = std::min(state.lower_bound, solution.cost);
    return solution;
}

/// The last word on the plan, by the plain search. Returns for each of its projects how many scenarios need it.
std::vector<std::size_t> vouch_for_plan(const Study& study, const Ensemble& ensemble,
                                        const std::vector<ProjectId>& plan) {
    std::vector<std::size_t> needed_in(plan.size());
    for (std::size_t scenario = 0; scenario < ensemble.size(); ++scenario) {
        const auto problem = ensemble.problem(scenario);
        if (!check_plan(problem, plan).unmet.empty()) {
            throw std::runtime_error("the plan fails scenario " + study.files()[scenario].name +
                                     ". Was search.json edited?");
        }
        const auto reasons = explain_plan(problem, plan);
        for (std::size_t place = 0; place < reasons.size(); ++place)
            needed_in[place] += reasons[place].pairs.empty() ? 0U : 1U;
    }
    return needed_in;
}

void deliver_one_plan(const Study& study, const Ensemble& ensemble, const Answer& answer, const StudyFolder& folder) {
    const std::vector<ProjectId>& plan = answer.solution.projects;
    const std::vector<std::size_t> needed_in = vouch_for_plan(study, ensemble, plan);
    OrderedJson object = answer_object(answer);
    object.erase("pairs");
    object["scenario_count"] = ensemble.size();
    TextTable table(
        {{"Upgrade"}, {"Cost", TextTable::Align::right}, {"Scenarios that need it", TextTable::Align::right}});
    for (std::size_t place = 0; place < plan.size(); ++place) {
        object["projects"][place]["needed_in"] = needed_in[place];
        table.add({answer.data.projects[plan[place]], rounded(answer.data.problem.project_costs()[plan[place]]),
                   std::to_string(needed_in[place])});
    }
    const std::string headline = "One plan meets every pair in " + counted(ensemble.size(), "scenario") + ", with " +
                                 counted(plan.size(), "upgrade") + " at a cost of " + rounded(answer.solution.cost) +
                                 ".";
    std::cout << (study.options().json ? json_text(object)
                                       : headline + '\n' + proof_text(answer) + '\n' + table.text(40));
    folder.save_together({{"plan.json", json_text(object)},
                          {"plan.csv", to_csv(answer)},
                          {"report.html", study_report(headline, proof_text(answer), object, answer.data)}});
    std::cerr << "Wrote plan.json, plan.csv and report.html in " << printable(folder.path().string()) << ".\n";
}

void report_infeasible(const Study& study, const Ensemble& ensemble,
                       const std::vector<detail::InfeasibleScenarioPair>& infeasible) {
    OrderedJson object = {{"format_version", 1}, {"status", "infeasible"}, {"stopped_by", "proof"}, {"cost", nullptr}};
    TextTable table({{"Scenario"}, {"Pair"}, {"Bound", TextTable::Align::right}, {"At best", TextTable::Align::right}});
    for (const auto& failing : infeasible) {
        const double bound = ensemble.bound(failing.scenario, failing.pair);
        const std::string& scenario = study.files()[failing.scenario].name;
        const std::string& pair = study.baseline().trips.ids[failing.pair];
        object["failing_pairs"].push_back({{"scenario", scenario},
                                           {"id", pair},
                                           {"bound", json_number(bound)},
                                           {"best_distance", json_number(failing.best_distance)}});
        table.add({scenario, pair, rounded(bound),
                   failing.best_distance == infinity<double> ? "no route" : rounded(failing.best_distance)});
    }
    std::cerr << "spih: scenario \"" << printable(study.files()[infeasible.front().scenario].name)
              << "\" is infeasible, so there is no one plan.\n";
    std::cout << (study.options().json
                      ? json_text(object)
                      : "These pairs miss their bound even with every allowed upgrade.\n" + table.text(20));
}

}  // namespace

ExitCode find_one_plan(const Study& study) {
    const Ensemble ensemble(study);
    const std::vector<Warning>& warnings = ensemble.whole().warnings;
    tell_remarks({}, {warnings.begin() + std::ssize(study.baseline().reading.warnings), warnings.end()});
    const Interrupt interrupt;
    Options options = study.solver_options(ensemble.whole());
    options.stop_token = interrupt.token();
    const detail::ScenarioSet<double, double> scenarios(
        ensemble.size(), [&](std::size_t scenario) { return ensemble.problem(scenario); }, options);
    if (!scenarios.infeasible().empty()) {
        report_infeasible(study, ensemble, scenarios.infeasible());
        return ExitCode::infeasible;
    }
    const PlanSearch search(scenarios, options);
    const StudyFolder folder(study.options().folder, study_identity(study));
    const SearchState state =
        search_to_the_end(search, parse_search_state(folder.load("search.json").value_or(""), study, ensemble), folder);
    deliver_one_plan(study, ensemble,
                     {.data = ensemble.whole(), .solution = one_plan_solution(search, state, ensemble.whole())},
                     folder);
    return ExitCode::success;
}

}  // namespace spih::cli
