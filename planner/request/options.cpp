#include "request/options.hpp"

#include <algorithm>
#include <chrono>
#include <limits>
#include <sstream>
#include <stdexcept>

namespace spih::planner {
namespace {

Method method_named(const std::string& name) {
    if (name == "auto") return Method::automatic;
    if (name == "algorithm-b") return Method::algorithm_b;
    if (name == "enumeration") return Method::enumeration;
    throw std::invalid_argument("\"" + name + "\" is not one of auto, algorithm-b and enumeration.");
}

double argument_number(const std::string& text) {
    double number = 0;
    parse_argument(text, number);
    return number;
}

double argument_fraction(const std::string& text) {
    const double fraction = argument_number(text);
    if (fraction > 1) throw std::invalid_argument(text + " is above 1. Give a fraction: 0.05 for 5%.");
    return fraction;
}

/// From megabytes of 2^20 bytes, as `ulimit` and job schedulers count them.
std::size_t argument_bytes(const std::string& megabytes) {
    constexpr auto most = static_cast<double>(std::numeric_limits<std::size_t>::max()) / 2;
    const double bytes = argument_number(megabytes) * (1U << 20U);
    if (bytes == 0) throw std::invalid_argument("it must be above 0. For no limit, leave it out.");
    return static_cast<std::size_t>(std::min(bytes, most));
}

ProjectId project_named(const std::string& flag, const std::string& id, const NamedProblem& names) {
    if (const auto project = names.projects.find(id)) return *project;
    std::string message = flag + ": no project has the id \"" + id + "\".";
    if (const auto edge = names.edges.find(id)) {
        const ProjectId project = names.problem.edges()[*edge].project;
        if (names.edges.find(names.projects[project])) return project;  // A street goes by either of its directions.
        message += " That edge belongs to project \"" + names.projects[project] + "\".";
    }
    throw std::invalid_argument(message);
}

/// Each text is one id, or else ids with commas between them.
std::vector<ProjectId> projects_named(const std::string& flag, const std::vector<std::string>& texts,
                                      const NamedProblem& names) {
    std::vector<ProjectId> projects;
    for (const std::string& text : texts) {
        if (text.empty() || names.projects.find(text)) {
            projects.push_back(project_named(flag, text, names));
            continue;
        }
        std::istringstream list(text);
        for (std::string id; std::getline(list, id, ',');) projects.push_back(project_named(flag, id, names));
    }
    std::sort(projects.begin(), projects.end());
    projects.erase(std::unique(projects.begin(), projects.end()), projects.end());
    return projects;
}

}  // namespace

void add_input_options(Arguments& command, InputOptions& input) {
    command.section("Input");
    command.positional("NETWORK", input.network, "The edges: CSV, TNTP, DIMACS .gr, a GMNS folder, GraphML or GeoJSON");
    command.positional("PAIRS", input.pairs, "The trips: CSV (source,target,bound), TNTP trips or GMNS demand");
    command.option("--upgrades", "FILE", input.upgrades, "The links that can change, each with its cost");
    command.option("--nodes", "FILE", input.nodes, "The nodes: id, and any of x, y and end_only");
    command.flag("--directed", input.directed, "Edges are one-way unless the file says otherwise");
    const auto set_bound = [&input](const std::string& text) {
        input.bound = text == "inf" ? infinity<double> : argument_number(text);
    };
    command.custom("--bound", "X", set_bound, "One bound for the pairs that have none; inf asks only for a route");
    command.option("--stretch", "F", input.stretch,
                   "Bound such pairs at F times their fully upgraded distance; with --bound, the looser holds");
    command.option("--column", "NAME=HEADER", input.columns, "Read NAME from the column HEADER; may be repeated");
    command.option("--crs", "CODE", input.crs, "The system of the coordinates, such as EPSG:4326");
    command.flag("--strict", input.strict, "Refuse input that raises a warning");
}

void add_solver_options(Arguments& command, SolverOptions& solver) {
    Options& settings = solver.settings;
    const auto set_method = [&settings](const std::string& text) { settings.method = method_named(text); };
    const auto set_gap = [&settings](const std::string& text) { settings.gap = argument_fraction(text); };
    const auto set_time = [&settings](const std::string& text) { settings.time_limit.emplace(argument_number(text)); };
    const auto set_memory = [&settings](const std::string& text) { settings.memory_limit = argument_bytes(text); };

    add_goal_options(command, solver.question);
    command.option("--force", "ID,...", solver.force, "Projects that the plan must include; may be repeated");
    command.option("--forbid", "ID,...", solver.forbid, "Projects that the plan must not include; may be repeated");

    command.section("Solver");
    command.custom("--method", "NAME", set_method, "auto (the default), algorithm-b or enumeration");
    command.custom("--time-limit", "SECONDS", set_time, "Stop after this long, with the best plan so far");
    command.custom("--gap", "FRACTION", set_gap, "Stop once the proven gap is this small; 0 asks for a proof");
    command.option("--work-limit", "N", settings.work_limit,
                   "Stop after N search steps; with no limit or gap, " + std::to_string(default_work_limit));
    command.custom("--memory-limit", "MB", set_memory,
                   "Keep the solver within this, or stop with the best plan so far");
    command.option("--threads", "N", settings.threads, "The default, 0, uses every core");
    command.option("--seed", "N", settings.seed, "The same seed, threads and work limit give the same plan");
    command.option("--start", "PLAN", solver.start, "A plan to start from: a JSON result, or a CSV of ids");
}

Options resolve(const SolverOptions& solver, const Dataset& names) {
    Options options = solver.settings;
    if (!solver.start.empty()) options.start = read_plan(solver.start, names);
    options.force = projects_named("--force", solver.force, names);
    options.forbid = projects_named("--forbid", solver.forbid, names);
    for (const ProjectId project : options.force) {
        if (std::binary_search(options.forbid.begin(), options.forbid.end(), project)) {
            throw std::invalid_argument("project \"" + names.projects[project] + "\" is in both --force and --forbid.");
        }
    }
    return options;
}

}  // namespace spih::planner
