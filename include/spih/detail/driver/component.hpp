// An independent part of the problem, with its best plan and its bound, and the tasks that work on it.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "spih/detail/model/objective.hpp"
#include "spih/detail/model/parameters.hpp"
#include "spih/detail/model/survey.hpp"
#include "spih/detail/presolve/reduction.hpp"
#include "spih/detail/pricing/workspaces.hpp"
#include "spih/detail/relaxation/dual_ascent.hpp"
#include "spih/detail/support/scheduler.hpp"

namespace spih::detail {

struct Component;
class Task;

/// What all the components of a run share.
struct Context {
    const Options& options;
    const Limits& limits;
    ThreadPool& pool;
    Workspaces& workspaces;
    const Parameters& parameters;
    Goal goal;
};

/// The components that take another's place.
struct Split {
    std::vector<std::unique_ptr<Component>> children;
    std::vector<ProjectId> bought;  ///< By the ids of the whole problem.
    double value = 0;               ///< Of those.
};

/// What one step of a task has found.
struct Findings {
    std::uint64_t work = 0;
    std::optional<Scored> plan{};  ///< It meets every pair of the component, within the budget.
    double bound = 0;
    std::optional<Split> split{};
    std::vector<std::unique_ptr<Task>> tasks{};  ///< To add to the component.
};

/// A heuristic, a bound or a reduction, in steps of limited work. Steps of different tasks run at once, so a step may
/// read its component but not change it.
class Task {
public:
    Task() = default;
    Task(const Task&) = delete;
    Task(Task&&) = delete;
    Task& operator=(const Task&) = delete;
    Task& operator=(Task&&) = delete;
    virtual ~Task() = default;

    /// Called between rounds, while no step runs, so it may leave hints in the component. Returns how much work it
    /// deserves, against branch and bound's 1, or infinity for a step that must run alone.
    virtual double update() = 0;
    virtual Findings step(std::uint64_t quota) = 0;

    Account account;
};

/// How much memory a component may take for what grows as it is solved.
struct Allowance {
    double arcs = inf;    ///< In corridors.
    double bytes = inf;   ///< In open nodes.
    bool strict = false;  ///< The user set it, so it may not be passed even for a proof.
};

class BranchAndBound;

/// What tasks tell each other and the driver, between rounds. None of it affects validity.
struct Hints {
    double wanted_arcs = 0;         ///< About what all the corridors would take.
    double pool_arcs = 0;           ///< And the path pools.
    std::size_t queue_bytes = 0;    ///< What the open nodes take.
    bool wants_path_pools = false;  ///< The corridors are slow to build, or some are missing.
    bool pools_first = false;       ///< The path pools are still gaining much for little work.
    bool ascending = false;         ///< Dual ascent is likely to shrink the component soon.
    bool out_of_memory = false;     ///< No bound can go on within the allowance.
    bool blocks_at_work = false;
    const BranchAndBound* tree = nullptr;      ///< Once it has every corridor, and has branched.
    const std::vector<double>* use = nullptr;  ///< By project, in the fractional plan. Only for use between rounds.
    double multiplier = 0;                     ///< The value of a unit of the budget.
    std::vector<float> reduced_costs;          ///< By project, as fractions of the cost, from the last dual ascent.
    Charges charges;                           ///< Of the best one.
    std::uint64_t ascents = 0;
};

/// Its survey and its tasks point into it, so it must not move.
struct Component {
    Component(const Context& run_context, Reduced reduced)
        : context(&run_context),
          model(std::move(reduced.model)),
          map(std::move(reduced.map)),
          objective(context->goal.objective_for(model)) {}

    const Context* context;
    Model model;
    ProjectMap map;  ///< From the whole problem.
    Objective objective;
    Survey survey;
    Scored best;
    double bound = 0;
    Scored known;  ///< From `Parameters::known_optimum`, if any.
    std::uint64_t seed = 0;
    bool needs_presolve = false;
    bool restarted = false;  ///< It comes of one that had been searched.
    bool stuck = false;      ///< Its bound is out of memory, and its heuristics have stopped gaining.
    Allowance allowance;
    Hints hints;
    std::vector<std::unique_ptr<Task>> tasks;

    [[nodiscard]] double cutoff() const { return objective.cutoff(best.value); }
    [[nodiscard]] bool proven() const { return bound > cutoff(); }
    [[nodiscard]] double gap() const { return (std::max)(best.value - bound, 0.0); }
    [[nodiscard]] bool improves(const Scored& plan) const { return objective.beats(plan.value, plan.budget_use, best); }
};

}  // namespace spih::detail
