#include "runs/each_scenario.hpp"

#include <algorithm>
#include <atomic>
#include <future>
#include <iostream>
#include <mutex>
#include <stdexcept>
#include <thread>
#include <utility>

#include "runs/progress.hpp"
#include "study/identity.hpp"

namespace spih::cli {
namespace {

std::string result_file(const Study& study, std::size_t scenario) {
    return "results/" + study.files()[scenario].name + ".json";
}

/// The leader's threads and its followers draw on one list. The first failure stops them all, and is thrown.
void work_through(const Study& study, const std::vector<std::size_t>& pending, Ranks& ranks,
                  const std::function<void(std::size_t, const std::string&)>& finish) {
    std::stop_source stop;
    std::atomic<std::size_t> next = 0;
    const auto take = [&]() -> std::optional<std::size_t> {
        const std::size_t at = next++;
        return at < pending.size() && !stop.stop_requested() ? std::optional(pending[at]) : std::nullopt;
    };
    const auto stopping_on_failure = [&](const auto& action) {
        try {
            action();
        } catch (...) {
            stop.request_stop();
            throw;
        }
    };
    const auto work = [&] {
        while (const auto scenario = take()) {
            const std::string text = solve_scenario(study, *scenario, stop.get_token());
            if (!stop.stop_requested()) finish(*scenario, text);  // A solve that was cut short is no result.
        }
    };
    const unsigned asked = study.options().solver.settings.threads;
    const unsigned threads =
        ranks.count() > 1 ? 1 : (asked != 0 ? asked : std::max(std::thread::hardware_concurrency(), 1U));
    std::vector<std::future<void>> workers;
    stopping_on_failure([&] {
        while (workers.size() < std::min<std::size_t>(threads, pending.size())) {
            workers.push_back(std::async(std::launch::async, [&] { stopping_on_failure(work); }));
        }
        if (ranks.count() == 1) return;
        const ScenarioIdentities identities(study);
        ranks.hand_out({take, [&](std::size_t scenario) { return identities.of(scenario); }, finish});
    });
    for (std::future<void>& worker : workers) worker.get();
}

}  // namespace

std::vector<ScenarioResult> solve_each_scenario(const Study& study, const StudyFolder& folder, Ranks& ranks) {
    std::vector<ScenarioResult> results(study.files().size());
    std::vector<std::size_t> pending;
    for (std::size_t scenario = 0; scenario < results.size(); ++scenario) {
        if (auto saved = parse_result(study, scenario, folder.load(result_file(study, scenario)).value_or(""))) {
            results[scenario] = std::move(*saved);
        } else {
            pending.push_back(scenario);
        }
    }
    const std::size_t saved = results.size() - pending.size();
    if (saved > 0) std::cerr << "Going on from " << counted(saved, "saved result") << ".\n";

    std::mutex mutex;
    ProgressBar progress(saved, results.size());
    work_through(study, pending, ranks, [&](std::size_t scenario, const std::string& text) {
        std::optional<ScenarioResult> result = parse_result(study, scenario, text);
        if (!result)
            throw std::runtime_error("the result of scenario " + study.files()[scenario].name + " is unreadable.");
        folder.save(result_file(study, scenario), text);
        const std::lock_guard lock(mutex);
        results[scenario] = std::move(*result);
        progress.advance();
    });
    return results;
}

void follow_the_first_rank(const StudyOptions& options, const Ranks& ranks) {
    std::optional<Study> study;  // Read at the first task, when the leader has found the input sound.
    std::optional<ScenarioIdentities> identities;
    ranks.follow([&](std::size_t scenario, const std::string& identity) {
        if (!study || !identities) identities.emplace(study.emplace(options));
        identities->require(scenario, identity);
        return solve_scenario(*study, scenario);
    });
}

}  // namespace spih::cli
