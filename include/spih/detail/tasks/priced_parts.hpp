// The task for a component whose parts share nothing but the budget. It puts a price on the budget in place of the
// limit, and runs a driver of its own on that problem, which falls apart: each part branches alone, and their bounds
// add up. Less the budget at that price, the sum is a bound on the component. The parts' plans are combined by a
// knapsack, and tell which price to try next.
#pragma once

#include <algorithm>
#include <cstdint>
#include <memory>
#include <optional>
#include <utility>

#include "spih/detail/driver/driver.hpp"
#include "spih/detail/heuristics/part_plans.hpp"
#include "spih/detail/tasks/branch_and_bound.hpp"

namespace spih::detail {

class PricedPartsTask final : public Task {
public:
    static constexpr Mechanism kind = Mechanism::priced_parts;

    PricedPartsTask(const Component& component, const BranchAndBoundTask& bounding)
        : Task(kind), component_(&component), bounding_(&bounding) {}

    /// It waits until the root of the component's own tree has found about the right price.
    double update() override {
        if (finished_) return 0;
        const BranchAndBound* const tree = bounding_->branched_tree();
        if (multiplier_ == 0 && tree != nullptr && component_->has_room_for_a_copy())
            multiplier_ = tree->root()->state.multiplier;
        return multiplier_ > 0 ? weight : 0;
    }

    [[nodiscard]] Footprint footprint() const override { return {.queue_bytes = driver_ ? driver_->queue_bytes() : 0}; }

    Findings step(std::uint64_t quota) override {
        const Component& component = *component_;
        if (!plans_) return {.work = find_parts()};
        if (!driver_) start();
        Findings found;
        while (found.work < quota && !driver_->proven() && !component.context->limits.interrupted())
            found.work += driver_->advance(static_cast<double>(quota));
        const double rebate = multiplier_ * component.objective.loose_budget() * (1 + margin::product);
        const double bound = driver_->bound() * (1 - 2 * margin::optimality) - rebate;
        found.bound = component.objective.round_up((std::min)(bound, component.best.value));
        const double known = (std::max)(bound, component.bound);
        const bool spent = driver_->proven() || driver_->out_of_memory() ||
                           driver_->value() - rebate - known <= least_promise * (component.best.value - known);
        credit_ += static_cast<double>(found.work) * combining_part;
        if (spent || credit_ > 0) combine(found);
        if (spent || is_far_off()) change_price(known, spent);
        return found;
    }

private:
    static constexpr double weight = 3;
    /// With more of the pairs than this in one part, the component's own tree does as well.
    static constexpr double largest_part = 0.8;
    static constexpr double least_promise = 0.15;  ///< The fraction of the gap that a price must be able to close.
    static constexpr double widest_change = 1.25;  ///< Of the price. The known plans say little about one further off.
    static constexpr double worth_a_change = 0.5;  ///< Of what the price in hand has still to prove.
    static constexpr double combining_part = 0.05;
    static constexpr int most_prices = 12;

    /// Returns the work done.
    std::uint64_t find_parts() {
        const Component& component = *component_;
        const Context& context = *component.context;
        const Presolved presolved =
            Presolver(component.model.without_graph(), context.parameters,
                      context.goal->priced(multiplier_)->invalid_reductions(), context.pool, context.limits)
                .run({});
        std::size_t largest = 0;
        for (const Reduced& part : presolved.parts) largest = (std::max)(largest, part.model.pairs.size());
        finished_ = presolved.parts.size() < 2 || !presolved.bought.empty() ||
                    static_cast<double>(largest) > largest_part * count_of(component.model.pairs);
        plans_.emplace(component.objective, presolved.parts);
        return presolved.work;
    }

    void start() {
        goal_ = component_->context->goal->priced(multiplier_);
        const Plan& first = last_plan_.empty() ? component_->best.plan : last_plan_;
        driver_.emplace(component_->context->with_goal(*goal_), component_->model.without_graph(), DriverSetup{first});
    }

    void combine(Findings& found) {
        plans_->add(driver_->plan());
        plans_->add(component_->best.plan);
        Plan plan = plans_->combine(multiplier_, component_->best.value);
        if (!plan.empty()) found.plan = component_->objective.score(std::move(plan));
        const std::uint64_t work = plans_->take_work();
        credit_ -= static_cast<double>(work);
        found.work += work;
    }

    /// Whether another price promises so much more that this one is not worth a proof.
    [[nodiscard]] bool is_far_off() const {
        const double value = driver_->value();
        const double better = plans_->ceiling(next_price()) - plans_->ceiling(multiplier_);
        return better > worth_a_change * (value - driver_->bound());
    }

    [[nodiscard]] double next_price() const {
        return plans_->best_multiplier(multiplier_ / widest_change, multiplier_ * widest_change);
    }

    void change_price(double known, bool spent) {
        component_->context->parameters.note(Mechanism::repricing);
        last_plan_ = driver_->finish();
        driver_.reset();
        multiplier_ = next_price();
        const double promise = plans_->ceiling(multiplier_) - known;
        finished_ = ++prices_ == most_prices || !component_->uses(Mechanism::repricing) ||
                    (spent && promise <= least_promise * (component_->best.value - known));
    }

    const Component* component_;
    const BranchAndBoundTask* bounding_;
    double multiplier_ = 0;
    int prices_ = 0;
    bool finished_ = false;
    double credit_ = 0;  ///< The work that combining plans is owed.
    std::optional<PartPlans> plans_;
    std::unique_ptr<Goal> goal_;
    std::optional<Driver> driver_;
    Plan last_plan_;
};

}  // namespace spih::detail
