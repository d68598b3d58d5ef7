// An independent part of the problem, with its best plan and its bound, and what the driver asks of a goal.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <utility>
#include <vector>

#include "spih/detail/driver/task.hpp"
#include "spih/detail/heuristics/prices.hpp"
#include "spih/detail/model/parameters.hpp"
#include "spih/detail/model/survey.hpp"
#include "spih/detail/presolve/reduction.hpp"
#include "spih/detail/pricing/workspaces.hpp"
#include "spih/detail/relaxation/warm_start.hpp"

namespace spih::detail {

/// What is asked of a plan. It outlasts presolve, which gives each component a model of its own.
class Goal {
public:
    Goal() = default;
    Goal(const Goal&) = delete;
    Goal(Goal&&) = delete;
    Goal& operator=(const Goal&) = delete;
    Goal& operator=(Goal&&) = delete;
    virtual ~Goal() = default;

    /// The reductions that would lose its best plans. The driver adds the values of components up, so a goal that
    /// combines them in another way lists `components` here, and has a task for them.
    [[nodiscard]] virtual Mechanisms invalid_reductions() const = 0;
    /// `spent` is the part of the budget that is used outside the model.
    [[nodiscard]] virtual Objective objective_for(const Model& model, double spent) const = 0;
    /// Scores a plan that meets or skips every pair, after cutting it down to the budget if it can. Adds to `work`.
    [[nodiscard]] virtual Scored admit(const Component& component, Plan plan, std::uint64_t& work) const = 0;
    /// For a component that is presolved and surveyed. Adds to `work`.
    [[nodiscard]] virtual Tasks tasks_for(Component& component, std::uint64_t& work) const = 0;
    /// For a goal with a limit: the same with none, and with a multiplier on what was limited.
    [[nodiscard]] virtual std::unique_ptr<Goal> priced(double /*multiplier*/) const { return nullptr; }
};

/// What all the components of a run share.
struct Context {
    const Options& options;
    const Limits& limits;
    ThreadPool& pool;
    Workspaces& workspaces;
    const Parameters& parameters;
    const Goal* goal;

    [[nodiscard]] Context with_goal(const Goal& other) const {
        return {options, limits, pool, workspaces, parameters, &other};
    }

    [[nodiscard]] Context with_parameters(const Parameters& other) const {
        return {options, limits, pool, workspaces, other, goal};
    }
};

/// How much memory a component may take for what grows as it is solved.
struct Allowance {
    double arcs = inf;    ///< In corridors.
    double bytes = inf;   ///< In open nodes.
    bool strict = false;  ///< The user set it, so it may not be passed even for a proof.
};

/// Advice that tasks leave for each other between rounds. Any values are safe: no proof rests on them.
struct Hints {
    Guide guide;
    std::vector<float> reduced_costs;  ///< By project, as fractions of the cost, from the last dual ascent.
    Charges charges;                   ///< Of the best one, to start the shares from.
    std::uint64_t ascents = 0;
    SavedRoot* root = nullptr;  ///< If there is one, the first tree starts from it, and leaves its own root there.
};

/// Its survey and its tasks point into it, so it must not move.
struct Component {
    enum class Stage : std::uint8_t { to_presolve, presolved, searching };

    Component(const Context& run_context, Reduced reduced, double spent_outside)
        : context(&run_context),
          model(std::move(reduced.model)),
          map(std::move(reduced.map)),
          spent(spent_outside),
          objective(context->goal->objective_for(model, spent)) {}

    const Context* context;
    Model model;
    ProjectMap map;  ///< From the whole problem.
    double spent;    ///< Of the budget, on what was fixed.
    Objective objective;
    Survey survey;
    Scored best;
    double bound = 0;
    Scored known;  ///< From `Parameters::known_optimum`, if any.
    std::uint64_t seed = 0;
    Stage stage = Stage::to_presolve;
    bool restarted = false;  ///< It comes of one that had been searched.
    bool stuck = false;      ///< Its bound is out of memory, and its heuristics have stopped gaining.
    Freshness freshness;     ///< Of its plan and its bound, over all its tasks.
    Allowance allowance;
    Hints hints;
    Tasks tasks;

    [[nodiscard]] double cutoff() const { return objective.cutoff(best.value); }
    [[nodiscard]] bool proven() const { return bound > cutoff(); }
    [[nodiscard]] double gap() const { return (std::max)(best.value - bound, 0.0); }
    [[nodiscard]] bool improves(const Scored& plan) const { return objective.beats(plan.value, plan.budget_use, best); }
    [[nodiscard]] double gain_from(const Findings& found) const {
        return found.plan && improves(*found.plan) ? best.value - found.plan->value : 0;
    }
    [[nodiscard]] bool uses(Mechanism mechanism) const { return context->parameters.uses(mechanism); }

    /// A factor on a heuristic's work, since a narrow gap leaves little to find. It is 1 from a `wide` relative gap up.
    [[nodiscard]] double gap_factor(double wide, double least = 0) const {
        return gap() < wide * best.value ? (std::max)(gap() / (wide * best.value), least) : 1;
    }

    /// The same for a heuristic that trades cost against a loss, whose gaps are wider.
    [[nodiscard]] double trading_gap_factor() const {
        constexpr double wide = 0.2;
        constexpr double least = 0.4;
        return gap_factor(wide, least);
    }

    [[nodiscard]] Scored admit(Plan plan, std::uint64_t& work) const {
        return context->goal->admit(*this, std::move(plan), work);
    }

    /// Whether the tasks that are slow to start should wait.
    [[nodiscard]] bool is_opening() const {
        return std::any_of(tasks.begin(), tasks.end(), [](const auto& task) { return task->goes_first(); });
    }

    /// Whether a task may run a driver of its own on a problem as large.
    [[nodiscard]] bool has_room_for_a_copy() const { return 2 * footprint().wanted_arcs <= allowance.arcs; }

    [[nodiscard]] Footprint footprint() const {
        Footprint total;
        for (const auto& task : tasks) {
            const Footprint own = task->footprint();
            total = {total.wanted_arcs + own.wanted_arcs, total.queue_bytes + own.queue_bytes,
                     total.out_of_memory || own.out_of_memory};
        }
        return total;
    }
};

/// Adds a task, unless its mechanism is left out.
template <std::derived_from<Task> Kind, class... Arguments>
void add_task(Tasks& tasks, Component& component, Arguments&&... arguments) {
    if (component.uses(Kind::kind))
        tasks.push_back(std::make_unique<Kind>(component, std::forward<Arguments>(arguments)...));
}

}  // namespace spih::detail
