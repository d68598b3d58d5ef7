#include "input/work.hpp"

#include <vector>

#include "spih/detail/io/numbers.hpp"
#include "spih/detail/io/text.hpp"
#include "spih/io/input_error.hpp"

namespace spih::planner {

void add_work(Dataset& data, const std::map<EdgeId, double>& work_of_link) {
    if (work_of_link.empty()) {
        data.notes.emplace_back("No project has a column work, so each takes a crew as long as it costs.");
        return;
    }
    const auto edges = data.problem.edges();
    data.work.assign(data.problem.project_costs().begin(), data.problem.project_costs().end());
    std::vector<EdgeId> given_by(data.work.size(), detail::none);
    const auto on_link = [&](EdgeId link) {
        return detail::number_text(work_of_link.at(link)) + " on link " + detail::quote(data.edges[link]);
    };
    for (const auto& [link, work] : work_of_link) {
        const ProjectId project = edges[link].project;
        if (given_by[project] != detail::none && data.work[project] != work) {
            throw InputError({}, "column work: project " + detail::quote(data.projects[project]) + " takes " +
                                     on_link(given_by[project]) + ", but " + on_link(link) +
                                     ". Repeat the whole project's work, or leave the cell empty.");
        }
        given_by[project] = link;
        data.work[project] = work;
    }
    detail::Examples missing;
    for (EdgeId link = 0; link < edges.size(); ++link) {
        const ProjectId project = edges[link].project;
        if (given_by[project] != detail::none || edges[link].upgraded_length == edges[link].length) continue;
        given_by[project] = link;
        if (data.work[project] > 0) missing.add(detail::quote(data.projects[project]));
    }
    if (missing.empty()) return;
    data.warnings.push_back({"columns", "the column work is empty for " + detail::count_of(missing.count(), "project") +
                                            ": " + missing.text() + ". Each takes as long as it costs."});
}

}  // namespace spih::planner
