// The plan as a spreadsheet: a row for each edge of each chosen project.
#include <cstddef>
#include <string>

#include "report/formats.hpp"
#include "spih/detail/io/csv_escape.hpp"
#include "support/text.hpp"

namespace spih::planner {
namespace {

std::string edge_cells(const Dataset& data, EdgeId id) {
    using detail::escape_csv_cell;
    const auto& edge = data.problem.edges()[id];
    return escape_csv_cell(data.projects[edge.project]) + ',' + escape_csv_cell(data.edges[id]) + ',' +
           escape_csv_cell(data.nodes[edge.from]) + ',' + escape_csv_cell(data.nodes[edge.to]) + ',' +
           exact(edge.length) + ',' + exact(edge.upgraded_length);
}

}  // namespace

std::string to_csv(const Answer& answer) {
    std::string text = "project,edge,from,to,length,upgraded_length,cost";
    if (answer.order) text += ",step,spent,met_weight";
    if (answer.schedule) text += ",crew,start,end";
    text += answer.reasons ? ",needed_by\n" : "\n";
    std::size_t rank = 0;
    for (const PlanRow& row : plan_rows(answer)) {
        ++rank;
        for (const EdgeId edge : row.edges) {
            // The cost stands once, so that its column sums to the plan's.
            text += edge_cells(answer.data, edge) + ',' + (edge == row.edges.front() ? exact(row.cost) : "");
            if (row.step != nullptr) {
                text += ',' + std::to_string(rank) + ',' + exact(row.step->spent) + ',' + exact(row.step->met_weight);
            }
            if (row.job != nullptr)
                text +=
                    ',' + std::to_string(row.job->crew + 1) + ',' + exact(row.job->start) + ',' + exact(row.job->end);
            if (row.reason != nullptr) text += ',' + std::to_string(row.reason->pairs.size());
            text += '\n';
        }
    }
    return detail::mark_csv_encoding(text);
}

}  // namespace spih::planner
