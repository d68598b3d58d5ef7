#include "study/study.hpp"

#include <algorithm>
#include <set>
#include <system_error>
#include <utility>

#include "input/choices.hpp"
#include "input/remarks.hpp"
#include "input/upgrades.hpp"
#include "spih/detail/io/encoding.hpp"

namespace spih::planner {
namespace {

std::vector<ScenarioFile> list_scenarios(const std::filesystem::path& folder, std::vector<std::string>& notes) {
    const InputPlace place{detail::name_of(folder)};
    std::error_code error;
    const std::filesystem::directory_iterator entries(folder, error);
    if (error) throw InputError(place, "cannot open it as a folder of scenarios: " + error.message() + ".");
    std::vector<ScenarioFile> files;
    std::size_t others = 0;
    for (const std::filesystem::directory_entry& entry : entries) {
        const std::string name = detail::name_of(entry.path().stem());
        const bool hidden = name.starts_with('.') || name.starts_with("~$");  // The second is a spreadsheet's lock.
        if (hidden || entry.is_directory(error)) continue;
        if (detail::is_among(detail::lower_case(entry.path().extension().string()), ".csv .tsv")) {
            files.push_back({name, entry.path()});
        } else {
            ++others;
        }
    }
    if (files.empty()) throw InputError(place, "there is no .csv or .tsv file in it.");
    if (others > 0) {
        notes.push_back(detail::note_on(place.file, "only .csv and .tsv files are scenarios, which leaves out " +
                                                        detail::count_of(others, "file") + "."));
    }
    std::sort(files.begin(), files.end(), [](const auto& a, const auto& b) { return a.name < b.name; });
    const auto twice =
        std::adjacent_find(files.begin(), files.end(), [](const auto& a, const auto& b) { return a.name == b.name; });
    if (twice != files.end())
        throw InputError(place, "two files are both the scenario " + detail::quote(twice->name) + ".");
    return files;
}

NamedPlans plans_by_name(const SolverOptions& solver, const Dataset& catalogue) {
    const auto names = [&](const std::vector<ProjectId>& projects) {
        std::set<std::string> sorted;
        for (const ProjectId project : projects) sorted.insert(catalogue.projects[project]);
        return std::vector(sorted.begin(), sorted.end());
    };
    const Options options = resolve(solver, catalogue);
    return {names(options.start), names(options.force), names(options.forbid)};
}

/// A link's id stands for whichever project the link has here.
std::vector<ProjectId> projects_present(const std::vector<std::string>& ids, const NamedProblem& names) {
    std::set<ProjectId> projects;
    for (const std::string& id : ids) {
        if (const auto project = names.projects.find(id)) {
            projects.insert(*project);
        } else if (const auto edge = names.edges.find(id)) {
            projects.insert(names.problem.edges()[*edge].project);
        }
    }
    return {projects.begin(), projects.end()};
}

}  // namespace

Study::Study(StudyOptions options)
    : options_(std::move(options)),
      baseline_(read_baseline(options_.input)),
      files_(list_scenarios(options_.input.upgrades, baseline_.reading.notes)) {
    name_plans();
}

Scenario Study::read(std::size_t scenario) const {
    detail::Reading reading{baseline_.reading.choices, {}};
    detail::Network network = baseline_.network;
    std::vector<EdgeId> listed = apply_upgrades(files_[scenario].path, network, reading, options_.one_plan);
    require_choices_used(reading);
    if (options_.input.strict) refuse_warnings(reading.warnings);
    return {std::move(network), std::move(listed), std::move(reading.notes), std::move(reading.warnings)};
}

Options Study::solver_options(const NamedProblem& names) const {
    Options options = options_.solver.settings;
    options.start = projects_present(plans_.start, names);
    options.force = projects_present(plans_.force, names);
    options.forbid = projects_present(plans_.forbid, names);
    return options;
}

Dataset Study::network() const {
    Dataset data{detail::assemble(baseline_.network), baseline_.geography, baseline_.reading.notes,
                 baseline_.reading.warnings};
    data.named_by_primary_key = baseline_.network.named_by_primary_key;
    return data;
}

/// An id must be known to the network or to some scenario. The scenarios are only read if the network falls short.
void Study::name_plans() {
    const SolverOptions& solver = options_.solver;
    if (solver.start.empty() && solver.force.empty() && solver.forbid.empty()) return;
    Dataset catalogue = network();
    try {
        plans_ = plans_by_name(solver, catalogue);
    } catch (const std::exception&) {
        for (std::size_t scenario = 0; scenario < files_.size(); ++scenario) {
            try {
                const Names projects = read(scenario).network.projects.names();
                for (std::size_t project = 0; project < projects.size(); ++project)
                    catalogue.projects.insert(projects[project]);
            } catch (const InputError&) {
                continue;  // It is reported when its turn comes.
            }
        }
        plans_ = plans_by_name(solver, catalogue);
    }
}

}  // namespace spih::planner
