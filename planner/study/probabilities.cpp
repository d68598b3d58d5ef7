#include "study/probabilities.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <utility>

#include "spih/detail/io/csv.hpp"
#include "spih/detail/io/encoding.hpp"
#include "spih/detail/scenarios/probabilities.hpp"
#include "support/text.hpp"

namespace spih::planner {
namespace {

constexpr detail::KnownColumn scenario_column{"scenario", "name id file"};
constexpr detail::KnownColumn probability_column{"probability", "annualprobability prob p"};
constexpr std::array probability_columns{scenario_column, probability_column};
constexpr detail::Role probability_role{"probabilities", probability_columns};
constexpr double not_given = -1;

/// A scenario goes by its name, or by its file's.
std::size_t scenario_in(const detail::Table& table, detail::Field field, const std::vector<ScenarioFile>& files) {
    const std::string name(table.text(field));
    for (const std::string& stem : {name, name.substr(0, name.rfind('.'))}) {
        const auto found =
            std::lower_bound(files.begin(), files.end(), stem,
                             [](const ScenarioFile& file, const auto& text) { return file.name < text; });
        if (found != files.end() && (found->name == name || detail::name_of(found->path.filename()) == name))
            return static_cast<std::size_t>(found - files.begin());
    }
    table.refuse(field, "the folder has no scenario " + detail::quote(name) +
                            ". Years with no damage need no row: they are what is left of 1.");
}

}  // namespace

Probabilities read_probabilities(const Study& study) {
    const std::vector<ScenarioFile>& files = study.files();
    const std::filesystem::path& path = study.options().probabilities;
    if (path.empty()) return {detail::probabilities_of({}, files.size())};

    detail::Reading reading{{}, {}};
    detail::CsvTable table(detail::read_text(path, reading.notes), probability_role, reading);
    const detail::Field name = table.require(scenario_column);
    const detail::Field chance = table.require(probability_column);
    Probabilities found{std::vector(files.size(), not_given)};
    while (table.next()) {
        double& probability = found.of_scenario[scenario_in(table, name, files)];
        if (probability != not_given) table.refuse(name, detail::quote(table.text(name)) + " has a row already.");
        probability = table.share(chance);
    }
    const auto refuse = [&](const std::string& cause) { throw InputError({detail::name_of(path)}, cause); };
    for (std::size_t scenario = 0; scenario < files.size(); ++scenario) {
        if (found.of_scenario[scenario] == not_given)
            refuse("there is no row for scenario " + detail::quote(files[scenario].name) +
                   ". To leave it out, give it 0.");
    }
    const double sum = std::accumulate(found.of_scenario.begin(), found.of_scenario.end(), 0.0);
    if (sum > 1 + detail::probability_rounding) {
        refuse("the probabilities add up to " + rounded(sum) +
               ", which is more than 1. A year has one scenario, so give the odds of each flood and no worse one.");
    }
    if (sum == 0) refuse("every probability is 0.");
    found.of_scenario = detail::probabilities_of(std::move(found.of_scenario), files.size());
    found.no_damage = 1 - sum > tolerance<double> ? 1 - sum : 0;
    found.notes = std::move(reading.notes);
    if (found.no_damage > 0) {
        found.notes.push_back(detail::note_on(
            detail::name_of(path), "what is left of 1, " + rounded(found.no_damage) + ", is a year with no damage."));
    }
    return found;
}

}  // namespace spih::planner
