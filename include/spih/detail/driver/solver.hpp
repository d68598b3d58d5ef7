// What every goal of the default solver needs of a run: a model to hand to the driver, and the one loop that advances
// a driver, reports on it and stops it.
#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <new>
#include <optional>
#include <utility>
#include <vector>

#include "spih/detail/driver/driver.hpp"
#include "spih/detail/driver/free_projects.hpp"
#include "spih/detail/model/run.hpp"

namespace spih::detail {

/// A power of two that brings the least positive number into the range where products of it do not vanish.
inline double scale_for(const std::vector<double>& numbers) {
    double least = 1;
    double most = 1 / most_sum;
    for (const double number : numbers) {
        if (number > 0) least = (std::min)(least, number);
        most = (std::max)(most, number);
    }
    constexpr int tiny = -100;  // As a power of two. Any real cost or weight is far above it.
    return std::ldexp(1.0, std::clamp(tiny - std::ilogb(least), 0, (std::max)(std::ilogb(most_sum / most), 0)));
}

/// Runs an action that the result can do without. Returns false if memory ran out.
template <std::invocable Action>
bool has_memory_for(Action action) {
    try {
        action();
        return true;
    } catch (const std::bad_alloc&) {
        return false;
    }
}

/// The part of `most` that `least` leaves open.
inline double gap_between(double least, double most) { return most > 0 ? (std::max)(1 - least / most, 0.0) : 0; }

/// A guess at the value of the last unit of a budget, which buys `part` of what the mean one does.
inline double first_multiplier(double gain, double budget, double part = 1.0 / 3) {
    return std::clamp(part * gain / (budget + 1 / most_sum), 1 / most_multiplier, most_multiplier);
}

/// Where a driver stands, in the caller's units.
struct Standing {
    Progress progress;
    double gap = progress.gap;  ///< That `Options::gap` is to be held against.
    bool pause = false;         ///< The goal has seen enough of this driver for now.
    bool reported = true;       ///< Its plans are answers to the caller's question.
};

class Solver {
public:
    explicit Solver(Run& run, Parameters parameters = {})
        : run_(&run),
          parameters_(std::move(parameters)),
          workspaces_(run.pool, run.limits),
          cost_scale_(scale_for(run.model.costs)) {
        if (run.options.memory_limit)
            parameters_.most_distances = (std::min)(parameters_.most_distances, run.most_distances());
        if (!run.options.gap) run.survey.root_distances.assign(run.model.groups.size(), {});
    }

    [[nodiscard]] Run& run() const { return *run_; }
    [[nodiscard]] const Parameters& parameters() const { return parameters_; }
    /// The costs of the driver's models are the caller's times this.
    [[nodiscard]] double cost_scale() const { return cost_scale_; }

    [[nodiscard]] Context context_for(const Goal& goal) {
        return {run_->options, run_->limits, run_->pool, workspaces_, parameters_, &goal};
    }

    /// What a budget leaves after the forced projects, in the driver's costs.
    [[nodiscard]] double room_in(const Budget& budget) const {
        const double amount = (std::min)(budget.amount, most_sum);
        const double most = run_->model.whole_costs ? std::floor(amount) : amount * (1 + budget.tolerance);
        return (std::min)((most - run_->model.forced_cost) * cost_scale_, most_sum * most_sum);
    }

    /// A model of the pairs for which `keep` returns true. It may change them.
    [[nodiscard]] Model model_of(const std::function<bool(PairId, Model::Pair&)>& keep) const {
        Model model = run_->model.without_graph();
        for (double& cost : model.costs) cost *= cost_scale_;
        model.keep_pairs(keep);
        return model;
    }

    /// The cheaper of two quick plans that meet every pair that can be met: from nothing, and from the caller's start.
    [[nodiscard]] Plan first_plan() const {
        const GivenModel<double>& model = run_->model;
        const auto completed = [&](const Plan& plan) {
            Completion completion = complete(model, run_->survey, plan, run_->pool, run_->limits);
            run_->limits.spend(completion.work);
            return std::move(completion.plan);
        };
        Plan plan = completed(Plan(model.costs.size()));
        if (!buys_anything(model.start)) return plan;
        Plan started = completed(model.start);
        return model.cost_of(started) <= model.cost_of(plan) ? started : plan;
    }

    /// Advances the driver until it has a proof or must stop. Returns nothing if `measure` asked for a pause.
    std::optional<StopReason> drive(Driver& driver, const std::function<Standing(const Driver&)>& measure) {
        const auto advance = [&] {
            run_->limits.spend(driver.advance(static_cast<double>(run_->limits.work_left())));
            run_->limits.reserve_for_freeing(driver.queue_bytes());
        };
        for (;;) {
            const Standing standing = measure(driver);
            if (const std::optional<StopReason> reason = reason_to_stop(driver, standing.gap)) return reason;
            if (standing.pause) return std::nullopt;
            if (standing.reported) run_->report(standing.progress);
            if (!has_memory_for(advance)) return StopReason::memory_limit;
        }
    }

    /// Moves a driver's plan into the outcome.
    void conclude(Driver& driver, StopReason reason, Outcome& outcome) const {
        const Model& model = run_->model;
        const Kept kept = driver.kept();
        outcome.presolve = {model.edges.size() - (std::min)(kept.edges, model.edges.size()),
                            model.pairs.size() - (std::min)(kept.pairs, model.pairs.size()), kept.projects_fixed,
                            kept.components};
        outcome.stopped_by = reason;
        outcome.plan = driver.finish();
        outcome.plan.resize(model.costs.size());
    }

    /// Takes out of a plan what shortens no edge, and what is free and not needed to meet a pair.
    void tidy(Plan& plan) const {
        const std::vector<std::uint32_t> sizes = run_->model.project_sizes();
        for (ProjectId project = 0; project < plan.size(); ++project) {
            if (sizes[project] == 0) plan[project] = 0;
        }
        has_memory_for([&] {
            Plan tidied = plan;
            drop_free_projects(run_->model, tidied, (std::max)(tidying_work, run_->limits.work() / 10), run_->pool,
                               run_->limits);
            plan = std::move(tidied);
        });
    }

private:
    /// Dropping free projects may take this much work, or a tenth of the rest of the run.
    static constexpr std::uint64_t tidying_work = 1'000'000;

    /// The one rule for stopping.
    [[nodiscard]] std::optional<StopReason> reason_to_stop(const Driver& driver, double gap) const {
        if (driver.proven()) return StopReason::proof;
        if (run_->options.gap > 0.0 && gap <= run_->options.gap) return StopReason::gap;
        if (run_->limits.reached()) return run_->limits.reason();
        if (driver.out_of_memory()) return StopReason::memory_limit;
        if (driver.out_of_precision() && run_->options.gap != 0.0) return StopReason::completed;
        return std::nullopt;
    }

    Run* run_;
    Parameters parameters_;
    Workspaces workspaces_;
    double cost_scale_;
};

}  // namespace spih::detail
