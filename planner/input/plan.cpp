// A plan for --start and `spih check`: our JSON result, or a CSV of ids.
#include <algorithm>
#include <array>
#include <optional>
#include <utility>

#include "formats/json.hpp"
#include "input/load.hpp"
#include "input/row_numbers.hpp"
#include "spih/detail/io/csv.hpp"
#include "spih/detail/io/encoding.hpp"
#include "spih/detail/io/ids.hpp"

namespace spih::planner {
namespace {

constexpr detail::KnownColumn plan_edge{"edge", "edgeid link linkid"};
constexpr detail::KnownColumn plan_id{"id"};
constexpr std::array plan_columns{detail::column::project, plan_edge, plan_id};

std::optional<ProjectId> project_of_edge(std::string_view id, const NamedProblem& names) {
    const auto edge = detail::find_id(names.edges, id);
    return edge ? std::optional(names.problem.edges()[*edge].project) : std::nullopt;
}

/// An id is a project's, or else an edge's, which stands for its whole project.
ProjectId require_plan_id(std::string_view id, bool is_edge, const NamedProblem& names, const InputPlace& place) {
    std::optional<ProjectId> project = is_edge ? std::nullopt : detail::find_id(names.projects, id);
    if (!project) project = project_of_edge(id, names);
    if (!project)
        throw InputError(place, std::string("the network has no ") + (is_edge ? "edge " : "project or edge ") +
                                    detail::quote(id) + ".");
    return *project;
}

/// What a result says of one of its edges.
struct StoredEdge {
    std::string id, from, to;
    double length, upgraded_length;
};

/// A result names the ends and the lengths of its edges, which show whether its ids are the numbers of rows.
/// Nothing unless they are, and the network now goes by a primary key.
std::optional<std::vector<ProjectId>> plan_by_row_numbers(const std::vector<StoredEdge>& stored, const Dataset& data) {
    struct Fit {
        std::size_t ends = 0, lengths = 0;
        std::vector<ProjectId> plan;
    };
    const auto fit_by = [&](auto find) {
        Fit fit;
        for (const StoredEdge& said : stored) {
            const std::optional<EdgeId> id = find(data.edges, said.id);
            if (!id) continue;
            const Edge<double>& edge = data.problem.edges()[*id];
            if (std::minmax(data.nodes[edge.from], data.nodes[edge.to]) != std::minmax(said.from, said.to)) continue;
            ++fit.ends;
            if (edge.length == said.length) ++fit.lengths;
            if (edge.upgraded_length == said.upgraded_length) ++fit.lengths;
            fit.plan.push_back(edge.project);
        }
        return fit;
    };
    const Fit by_key = fit_by(detail::find_id);
    const Fit by_row = fit_by(link_by_row_number);
    const bool better = std::pair(by_row.ends, by_row.lengths) > std::pair(by_key.ends, by_key.lengths);
    return better && by_row.ends == stored.size() ? std::optional(by_row.plan) : std::nullopt;
}

double stored_length(std::string_view cell) { return detail::parse_number(cell).value_or(infinity<double>); }

std::vector<StoredEdge> stored_edges(const nlohmann::json& result) {
    std::vector<StoredEdge> edges;
    for (const nlohmann::json& upgrade : json_member(result, "upgrades")) {
        const auto cell = [&](const char* name) { return json_cell(json_member(upgrade, name)); };
        edges.push_back({cell("edge"), cell("from"), cell("to"), stored_length(cell("length")),
                         stored_length(cell("upgraded_length"))});
    }
    return edges;
}

std::vector<StoredEdge> stored_edges(detail::TextFile file) {
    detail::Reading reading;
    detail::CsvTable table(std::move(file), {"plan", plan_columns}, reading);
    const auto cell = [&](const char* key) { return std::string(table.cell(table.with_key(key))); };
    std::vector<StoredEdge> edges;
    while (table.next()) {
        edges.push_back({cell("edge"), cell("from"), cell("to"), stored_length(cell("length")),
                         stored_length(cell("upgradedlength"))});
    }
    return edges;
}

std::vector<ProjectId> read_json_plan(const detail::TextFile& file, const Dataset& names) {
    const nlohmann::json result = parse_json(file);
    const nlohmann::json& version = json_member(result, "format_version");
    if (!version.is_null() && version != 1) {
        throw InputError({file.name},
                         "its format_version is " + detail::printable(version.dump()) + ", and this spih reads 1.");
    }
    const nlohmann::json& projects = json_member(result, "projects");
    if (!projects.is_array())
        throw InputError({file.name}, "it has no list of projects, as a result of spih solve does.");
    if (names.named_by_primary_key) {
        if (auto plan = plan_by_row_numbers(stored_edges(result), names)) return std::move(*plan);
    }
    std::vector<ProjectId> plan;
    for (const nlohmann::json& project : projects) {
        const std::string id = json_cell(project.is_object() ? json_member(project, "id") : project);
        plan.push_back(require_plan_id(id, false, names, {file.name}));
    }
    return plan;
}

std::vector<ProjectId> read_csv_plan(detail::TextFile file, const Dataset& names) {
    if (names.named_by_primary_key) {
        if (auto plan = plan_by_row_numbers(stored_edges(file), names)) return std::move(*plan);
    }
    detail::Reading reading;
    detail::CsvTable table(std::move(file), {"plan", plan_columns}, reading);
    detail::Field field = table.find(detail::column::project);
    const bool is_edge = !field && table.find(plan_edge);
    if (!field) field = table.find(is_edge ? plan_edge : plan_id);

    std::vector<ProjectId> plan;
    if (!field) {  // A bare list, whose first id was taken for a header.
        if (table.header().size() > 1) throw InputError(table.place({}), "there is no column project, edge or id.");
        field = 0;
        plan.push_back(require_plan_id(table.header().front(), false, names, table.place({})));
    }
    while (table.next()) plan.push_back(require_plan_id(table.text(field), is_edge, names, table.place(field)));
    return plan;
}

}  // namespace

std::vector<ProjectId> read_plan(const std::filesystem::path& file, const Dataset& names) {
    std::vector<std::string> notes;
    detail::TextFile text = detail::read_text(file, notes);
    const bool is_json = detail::trim(text.text).starts_with('{') || detail::lower_case(text.name).ends_with(".json");
    std::vector<ProjectId> plan = is_json ? read_json_plan(text, names) : read_csv_plan(std::move(text), names);
    std::sort(plan.begin(), plan.end());
    plan.erase(std::unique(plan.begin(), plan.end()), plan.end());
    return plan;
}

}  // namespace spih::planner
