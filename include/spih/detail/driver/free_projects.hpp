// Presolve buys whatever is free. This takes back what no pair needs, so that a plan lists no idle work.
#pragma once

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

#include "spih/detail/heuristics/completion.hpp"

namespace spih::detail {

/// Those on no route go at once. The others are tried one by one, for about `most_work`.
inline void drop_free_projects(const Model& model, Plan& plan, std::uint64_t most_work, ThreadPool& pool,
                               const Limits& limits) {
    std::vector<ProjectId> free;
    for (ProjectId project = 0; project < plan.size(); ++project) {
        if (plan[project] != 0 && model.costs[project] == 0) free.push_back(project);
    }
    if (free.empty()) return;
    const Evaluation before = evaluate(model, plan, pool);
    std::erase_if(free, [&](ProjectId project) { return (plan[project] = before.used[project]) == 0; });
    std::uint64_t work = 0;
    for (const ProjectId project : free) {
        if (work > most_work) return;
        plan[project] = 0;
        const Evaluation after = evaluate(model, plan, pool, &limits);
        if (after.missed != before.missed) plan[project] = 1;
        if (limits.interrupted()) return;
        work += after.work;
    }
}

}  // namespace spih::detail
