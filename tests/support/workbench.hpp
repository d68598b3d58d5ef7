// A problem, by default a seeded random one, with all that a part of the solver needs to be tried alone.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "random_problem.hpp"
#include "spih/detail/corridors/corridor_set.hpp"
#include "spih/detail/model/objective.hpp"
#include "spih/detail/model/run.hpp"
#include "spih/detail/pricing/workspaces.hpp"

namespace spih::test {

class Workbench {
public:
    explicit Workbench(std::uint64_t seed) : Workbench(random_problem<double, double>(seed, {9, 17, 12, 10})) {}

    explicit Workbench(Problem<> given)
        : problem(std::move(given)),
          run(problem, {.threads = 1}),
          objective(run.model.costs),
          workspaces(run.pool, run.limits),
          corridors_(run.model, surveyed(), run.pool, run.limits) {
        const auto infeasible = [](const detail::PairStatus<double>& status) { return status.infeasible; };
        if (std::none_of(run.survey.pairs.begin(), run.survey.pairs.end(), infeasible)) {
            corridors_.add(corridors_.missing(), detail::inf);
        }
    }

    /// Empty if the problem is infeasible, or needs nothing.
    [[nodiscard]] std::span<const detail::Corridor> corridors() const { return corridors_.corridors(); }

    Problem<> problem;
    detail::Run run;
    detail::Objective objective;
    detail::Workspaces workspaces;

private:
    const detail::Survey& surveyed() {
        run.make_survey();
        return run.survey;
    }

    detail::CorridorSet corridors_;
};

inline std::vector<ProjectId> projects_of(const detail::Plan& plan) {
    std::vector<ProjectId> projects;
    for (ProjectId project = 0; project < plan.size(); ++project) {
        if (plan[project] != 0) projects.push_back(project);
    }
    return projects;
}

}  // namespace spih::test
