// A study's input: one network, one list of pairs, and a folder of scenarios that each damage the network their way.
#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <vector>

#include "input/baseline.hpp"
#include "request/options.hpp"
#include "support/dataset.hpp"

namespace spih::planner {

struct StudyOptions {
    InputOptions input;  ///< Its `upgrades` is the folder of scenarios.
    SolverOptions solver;
    std::filesystem::path folder;
    bool one_plan = false;
    std::filesystem::path probabilities;
    bool order = false;
    bool why = false;
    bool json = false;
};

struct ScenarioFile {
    std::string name;  ///< The file's, without its extension.
    std::filesystem::path path;
};

/// The network as one scenario leaves it.
struct Scenario {
    detail::Network network;
    std::vector<EdgeId> listed;
    std::vector<std::string> notes;
    std::vector<Warning> warnings;  ///< On its own file.
};

/// --start, --force and --forbid by name, since each scenario numbers its projects afresh.
struct NamedPlans {
    std::vector<std::string> start, force, forbid;
};

/// Safe to use from several threads.
class Study {
public:
    explicit Study(StudyOptions options);

    [[nodiscard]] const StudyOptions& options() const { return options_; }
    [[nodiscard]] const Baseline& baseline() const { return baseline_; }
    /// In the order of their names.
    [[nodiscard]] const std::vector<ScenarioFile>& files() const { return files_; }
    [[nodiscard]] const NamedPlans& plans() const { return plans_; }

    /// Throws `InputError` if the scenario is malformed.
    [[nodiscard]] Scenario read(std::size_t scenario) const;
    /// The solver's options for a problem. A project that the problem lacks is passed over.
    [[nodiscard]] Options solver_options(const NamedProblem& names) const;
    /// The undamaged network, with no pairs, for the tables and the map.
    [[nodiscard]] Dataset network() const;

private:
    void name_plans();

    StudyOptions options_;
    Baseline baseline_;
    std::vector<ScenarioFile> files_;
    NamedPlans plans_;
};

}  // namespace spih::planner
