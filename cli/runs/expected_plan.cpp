#include "runs/expected_plan.hpp"

#include <algorithm>
#include <chrono>
#include <iostream>
#include <nlohmann/json.hpp>
#include <stdexcept>
#include <utility>

#include "commands/interrupt.hpp"
#include "commands/live_line.hpp"
#include "commands/tell.hpp"
#include "input/bounds.hpp"
#include "report/formats.hpp"
#include "report/summary.hpp"
#include "study/ensemble.hpp"
#include "study/expected_results.hpp"
#include "study/expected_search.hpp"
#include "study/folder.hpp"
#include "study/identity.hpp"
#include "study/probabilities.hpp"
#include "study/scenario_report.hpp"
#include "support/text.hpp"

namespace spih::cli {
namespace {

/// The year with no damage is one more scenario, the last.
Expectation expectation_of(const Study& study, const Ensemble& ensemble, const Probabilities& odds,
                           const Answer& posed) {
    const auto source = [&ensemble](std::size_t scenario) {
        return scenario < ensemble.size() ? ensemble.problem(scenario) : ensemble.undamaged();
    };
    std::vector<double> probabilities = odds.of_scenario;
    if (odds.no_damage > 0) probabilities.push_back(odds.no_damage);
    if (posed.least_time && posed.least_time->value_of_time) {
        for (std::size_t scenario = 0; scenario < probabilities.size(); ++scenario) {
            if (probabilities[scenario] > 0)
                require_penalties(source(scenario), *posed.least_time, study.baseline().trips.ids, {});
        }
    }
    return {source, std::move(probabilities), posed.least_time, study.options().solver.settings.threads};
}

/// Leaves the plan in `search`. It has none only if the question is infeasible.
void search_in_rounds(ExpectedSearch& search, const Expectation& expectation, const Answer& posed, Options options,
                      const Question& question, const StudyFolder& folder) {
    LiveLine line;
    if (LiveLine::is_visible())
        options.on_progress = [&](const Progress& progress) { line.show(progress_text(progress, question)); };
    while (!search.ended) {
        run_round(search, expectation, posed, options);
        if (!search.best.has_plan()) return;
        folder.save("search.json", search_text(search));
        if (!LiveLine::is_visible()) {
            std::cerr << "Round " << search.rounds << ": cost " << rounded(search.best.cost) << ", gap "
                      << gap_percent(search.best.gap()) << '\n';
        }
        if (search.best.stopped_by == StopReason::request) return;
    }
}

/// Where there is no plan, the outcomes are those of every allowed upgrade.
std::vector<ProjectId> plan_to_score(const Answer& answer) {
    if (answer.has_plan()) return answer.solution.projects;
    std::vector<ProjectId> allowed;
    for (ProjectId project = 0; project < answer.data.projects.size(); ++project) {
        if (!std::binary_search(answer.forbidden.begin(), answer.forbidden.end(), project)) allowed.push_back(project);
    }
    return allowed;
}

}  // namespace

ExitCode find_expected_plan(const Study& study) {
    const auto began = std::chrono::steady_clock::now();
    const Question& question = study.options().solver.question;
    const Probabilities odds = read_probabilities(study);
    const Ensemble ensemble(study);
    const std::vector<Warning>& warnings = ensemble.whole().warnings;
    tell_remarks(odds.notes, {warnings.begin() + std::ssize(study.baseline().reading.warnings), warnings.end()});
    Options options = study.solver_options(ensemble.whole());
    Answer answer = pose(ensemble.whole(), question, own_penalties(study.baseline().trips));
    answer.forced = options.force;
    answer.forbidden = options.forbid;
    const std::chrono::duration<double> reading = std::chrono::steady_clock::now() - began;
    const Expectation expectation = expectation_of(study, ensemble, odds, answer);
    if (options.time_limit)
        options.time_limit.emplace(expectation.seconds_to_search(options.time_limit->count() - reading.count()));

    OrderedJson identity = study_identity(study);
    identity["--probabilities"] = odds.of_scenario;
    const StudyFolder folder(study.options().folder, identity);
    ExpectedSearch search =
        parse_search(folder.load("search.json").value_or(""), answer.data.projects.size()).value_or(ExpectedSearch());
    if (search.rounds > 0) std::cerr << "Going on from " << counted(search.rounds, "saved round") << ".\n";
    const Interrupt interrupt;  // It outlives the search, so that a second signal can end the scoring and the report.
    options.stop_token = interrupt.token();
    search_in_rounds(search, expectation, answer, options, question, folder);

    answer.solution = std::move(search.best);
    const auto outcomes = expectation.outcomes(plan_to_score(answer));
    const detail::ScenarioOutcome mean = expectation.mean_of(outcomes);
    if (answer.has_plan()) {
        Expectation::confirm(answer.solution, mean);
        answer.solution.upgrades = check_plan(answer.data.problem, answer.solution.projects).upgrades;
    }
    const ExpectedResults results{study, answer, odds, outcomes, mean};
    const OrderedJson object = results.object();
    std::cout << (study.options().json ? json_text(object) : results.summary()) << std::flush;
    if (!answer.has_plan()) {
        if (study.options().json) std::cerr << results.headline() << '\n';
        return ExitCode::infeasible;
    }
    folder.save_together(
        {{"plan.json", json_text(object)}, {"plan.csv", to_csv(answer)}, {"scenarios.csv", results.csv()}});
    folder.save("report.html", scenario_report(study, ensemble, answer, odds.of_scenario));
    std::cerr << "Wrote plan.json, plan.csv, scenarios.csv and report.html in " << printable(folder.path().string())
              << ".\n";
    return ExitCode::success;
}

}  // namespace spih::cli
