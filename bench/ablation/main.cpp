// What each mechanism of the default solver is worth. Every problem is solved with all of them, and then again without
// each one that took part, on one thread and within the same work, so the figures repeat on any machine.
//
//     spih_ablation WORK FOLDER[:BUDGET[:PENALTY]]...
//
// A folder has edges.csv and pairs.csv. With a budget the goal is the most weight, and with a penalty the least time.
#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <exception>
#include <filesystem>
#include <iomanip>
#include <iostream>
#include <optional>
#include <span>
#include <sstream>
#include <string>
#include <string_view>
#include <vector>

#include "spih/detail/entry/solve.hpp"
#include "spih/io/read_csv.hpp"

namespace {

using namespace spih;
using namespace spih::detail;

/// In the order of `Mechanism`. Those with no name cannot be left out.
constexpr auto names = std::to_array<std::string_view>({"Loose bounds",
                                                        "Zero lengths",
                                                        "Chains",
                                                        "Twin pairs",
                                                        "Implied pairs",
                                                        "Essential projects",
                                                        "Components",
                                                        "Layers",
                                                        "",
                                                        "",
                                                        "First bound",
                                                        "Local search",
                                                        "Project search",
                                                        "Tree search",
                                                        "Path pools",
                                                        "Dual ascent",
                                                        "Dijkstra-Steiner",
                                                        "Strengthening",
                                                        "Root fixing",
                                                        "Priced parts",
                                                        "Neighbourhoods",
                                                        "Arrival times",
                                                        "Cuts",
                                                        "Truncation",
                                                        "Kernels",
                                                        "Route search",
                                                        "Perturbation",
                                                        "The pools' own bound",
                                                        "All pairs first",
                                                        "Repricing"});
static_assert(names.size() == mechanism_count);

struct Question {
    std::string name;
    Problem<> problem;
    std::optional<double> budget;
    std::optional<double> penalty;
};

Question read_question(const std::string& argument) {
    std::istringstream fields(argument);
    std::string folder;
    std::getline(fields, folder, ':');
    Question question{std::filesystem::path(folder).filename().string(),
                      read_csv(folder + "/edges.csv", folder + "/pairs.csv").problem, std::nullopt, std::nullopt};
    if (std::string field; std::getline(fields, field, ':')) question.budget = std::stod(field);
    if (std::string field; std::getline(fields, field, ':')) question.penalty = std::stod(field);
    question.name += question.penalty ? " (time)" : (question.budget ? " (budget)" : "");
    return question;
}

Solution<double, double> ask(const Question& question, const Parameters& parameters, std::uint64_t work) {
    const std::vector<double> penalties(question.problem.pair_count(), question.penalty.value_or(inf));
    const auto method = [&](Run& run) {
        if (!question.budget) return find_cheapest(run, parameters);
        const Budget budget{*question.budget, tolerance<double>};
        return question.penalty ? TimeSolver(run, penalties, 0, parameters).within(budget)
                                : WeightSolver(run, parameters).within(budget);
    };
    return answer(question.problem, {.work_limit = work, .threads = 1}, method, InfeasiblePairs::are_left_out);
}

/// What leaving a mechanism out loses. Negative figures are gains.
std::string loss(const Solution<double, double>& with, const Solution<double, double>& without) {
    std::ostringstream text;
    text << std::fixed << std::showpos;
    if (with.status == Status::optimal && without.status == Status::optimal) {
        text << std::setprecision(0) << 100 * (static_cast<double>(without.work) / static_cast<double>(with.work) - 1)
             << "% work";
    } else {
        const double worse = (with.weight_bound ? -1 : 1) * (without.value() / with.value() - 1);
        text << std::setprecision(2) << 100 * worse << "% plan, " << 100 * (without.gap() - with.gap()) << " gap";
    }
    return text.str();
}

void compare(const Question& question, std::uint64_t work) {
    Tally tally;
    const auto with = ask(question, {.tally = &tally}, work);
    for (std::size_t index = 0; index < mechanism_count; ++index) {
        const auto mechanism = static_cast<Mechanism>(index);
        if (names.at(index).empty() || tally.of(mechanism) == 0) continue;
        std::cout << "| " << question.name << " | " << names.at(index) << " | "
                  << loss(with, ask(question, {.left_out = {mechanism}}, work)) << " |\n"
                  << std::flush;
    }
}

}  // namespace

int main(int count, char** words) try {
    const std::span all(words, static_cast<std::size_t>(count));
    const std::vector<std::string> arguments(all.begin() + 1, all.end());
    if (arguments.size() < 2) {
        std::cerr << "usage: spih_ablation WORK FOLDER[:BUDGET[:PENALTY]]...\n";
        return 2;
    }
    std::cout << "| Problem | Left out | Loss |\n|---|---|---|\n";
    for (const std::string& argument : std::span(arguments).subspan(1))
        compare(read_question(argument), static_cast<std::uint64_t>(std::stod(arguments.front())));
    return 0;
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
}
