// The task that gives one neighbourhood of the best plan after another to a driver of its own: large neighbourhood
// search (Shaw, 1998). It finds changes to many routes at once, which the moves of local search do not.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>

#include "spih/detail/driver/driver.hpp"
#include "spih/detail/heuristics/neighbourhood.hpp"

namespace spih::detail {

/// No distance counts in the component's objective.
class NeighbourhoodTask final : public Task {
public:
    static constexpr Mechanism kind = Mechanism::neighbourhoods;

    explicit NeighbourhoodTask(const Component& component)
        : Task(kind), component_(&component), parameters_(component.context->parameters), random_(component.seed) {
        parameters_.left_out = parameters_.left_out |
                               Mechanisms{kind, Mechanism::first_bound, Mechanism::path_pools, Mechanism::priced_parts};
        parameters_.tally = nullptr;
    }

    /// The more of the gap has closed since it began, the nearer a proof is, which it would only delay.
    double update() override {
        const Component& component = *component_;
        if (first_gap_ == 0) {
            const std::uint64_t work = component.freshness.work();
            if (!component.hints.guide.settled || work < parameters_.neighbourhood_wait) return 0;
            if (component.allowance.strict && !component.has_room_for_a_copy()) return 0;
            first_gap_ = component.gap();
            freshness_ = Freshness(static_cast<std::uint64_t>(head_start * static_cast<double>(work)));
        }
        const double left = component.gap() / first_gap_;
        const double least = (has_gained_ ? least_weight : idle_weight) * left * left;
        return component.gap_factor(wide_gap) * (std::max)(full_weight * freshness_.weight(), least);
    }

    [[nodiscard]] Footprint footprint() const override { return {.queue_bytes = driver_ ? driver_->queue_bytes() : 0}; }

    Findings step(std::uint64_t quota) override {
        Findings found;
        while (found.work < quota && !found.plan && !component_->context->limits.interrupted()) {
            std::uint64_t work = driver_ ? driver_->advance(static_cast<double>(quota)) : start();
            if (driver_->value() < value_) {
                value_ = driver_->value();
                found.plan = whole_plan(work);
                life_ = (std::max)(life_, life_after_gain * static_cast<double>(age_ + work));
            }
            age_ += work;
            found.work += work;
            if (driver_->proven() || driver_->out_of_memory() || static_cast<double>(age_) > life_) end();
        }
        has_gained_ = has_gained_ || component_->gain_from(found) > 0;
        freshness_.spend(found.work);
        freshness_.gain(component_->gain_from(found), component_->gap());
        return found;
    }

private:
    static constexpr double full_weight = 1;
    static constexpr double least_weight = 0.4;  ///< Its gains come late, and far apart.
    static constexpr double idle_weight = 0.12;  ///< In place of that, until its first gain.
    static constexpr double wide_gap = 0.03;     ///< Below this, the work is better spent on a proof.
    static constexpr double head_start = 0.1;    ///< Of the component's work so far, in which it counts as fresh.
    /// A neighbourhood may take a tenth of a second, or this part of the work on all of them, so that they grow.
    static constexpr double least_life = 1e7;
    static constexpr double life_part = 0.05;
    static constexpr double life_after_gain = 2.5;  ///< Against the work that the gain took.
    /// In open projects. It is changed after each neighbourhood, so that about three in five are solved in their time.
    static constexpr double first_size = 80;
    static constexpr double growth = 1.15;
    static constexpr double shrinking = 0.8;

    /// Returns the work done.
    std::uint64_t start() {
        const Component& component = *component_;
        const Context& context = *component.context;
        const Guide& guide = component.hints.guide;
        const Neighbourhood& chosen = neighbourhood_.emplace(component.model, component.best.plan, guide.use,
                                                             static_cast<std::size_t>(size_) + 1, random_);
        std::uint64_t work = component.model.edges.size();
        Model model = neighbourhood_->make_model(context.pool, work);
        const double spent = component.spent + component.objective.score(chosen.fixed_part()).budget_use;
        driver_.emplace(context.with_parameters(parameters_), std::move(model),
                        DriverSetup{.first = chosen.open_part(), .multiplier = guide.multiplier, .spent = spent});
        value_ = driver_->value();
        age_ = 0;
        life_ = (std::max)(least_life, life_part * static_cast<double>(freshness_.work()));
        return work;
    }

    void end() {
        const bool had_room = static_cast<double>(neighbourhood_->size()) >= size_;
        size_ *= driver_->proven() ? (had_room ? growth : 1) : shrinking;
        driver_.reset();
    }

    /// Other tasks may have changed the best plan elsewhere, and both changes can often be kept. Adds to `work`.
    [[nodiscard]] Scored whole_plan(std::uint64_t& work) const {
        const Component& component = *component_;
        const Context& context = *component.context;
        const Plan inside = driver_->plan();
        Scored own = component.admit(neighbourhood_->blend(inside, neighbourhood_->plan()), work);
        Plan both = neighbourhood_->blend(inside, component.best.plan);
        if (both == own.plan) return own;
        Completion completion = complete(component.model, component.survey, both, context.pool, context.limits);
        work += completion.work;
        Scored merged = component.objective.score(std::move(completion.plan));
        return component.objective.beats(merged.value, merged.budget_use, own) ? merged : own;
    }

    const Component* component_;
    Parameters parameters_;  ///< For its drivers.
    Random random_;
    Freshness freshness_;
    double first_gap_ = 0;  ///< 0 until it begins.
    bool has_gained_ = false;
    double size_ = first_size;
    std::optional<Neighbourhood> neighbourhood_;
    std::optional<Driver> driver_;
    double value_ = 0;       ///< Of the driver's plan, when last seen.
    std::uint64_t age_ = 0;  ///< The work on the neighbourhood in hand,
    double life_ = 0;        ///< and where that ends.
};

}  // namespace spih::detail
