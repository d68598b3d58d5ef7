// Plans for the parts of a problem that share nothing but a budget. Any plan for one part goes with any plan for
// another, so the best combination within the budget is a multiple-choice knapsack.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "spih/detail/model/objective.hpp"
#include "spih/detail/presolve/reduction.hpp"

namespace spih::detail {

class PartPlans {
public:
    /// The maps of `parts` are from the objective's projects.
    PartPlans(const Objective& objective, const std::vector<Reduced>& parts)
        : objective_(&objective), part_of_(objective.values.size(), count_of(parts)), points_(parts.size() + 1) {
        for (std::uint32_t part = 0; part < parts.size(); ++part) {
            for (const ProjectMap::Link& link : parts[part].map.links) part_of_[link.parent] = part;
        }
    }

    /// Takes in each part of a plan for the whole, unless a known one is as good in both ways.
    void add(const Plan& plan) {
        std::vector<Point> found(points_.size());
        for (ProjectId project = 0; project < plan.size(); ++project) {
            if (plan[project] == 0) continue;
            Point& point = found[part_of_[project]];
            point.value += objective_->values[project];
            point.use += objective_->budget_uses[project];
            point.projects.push_back(project);
        }
        for (std::size_t part = 0; part < found.size(); ++part) {
            const auto covers = [](const Point& a, const Point& b) { return a.value <= b.value && a.use <= b.use; };
            std::vector<Point>& known = points_[part];
            if (std::any_of(known.begin(), known.end(), [&](const Point& old) { return covers(old, found[part]); }))
                continue;
            std::erase_if(known, [&](const Point& old) { return covers(found[part], old); });
            known.push_back(std::move(found[part]));
        }
        work_ += plan.size() / 2;
    }

    /// No bound from this multiplier can be higher, since the known plans do as well.
    [[nodiscard]] double ceiling(double multiplier) const {
        double total = -multiplier * objective_->budget;
        for (const std::vector<Point>& points : points_) total += least_price(points, multiplier);
        return total;
    }

    /// The multiplier with the highest ceiling between two. The ceiling is concave.
    [[nodiscard]] double best_multiplier(double low, double high) const {
        constexpr int rounds = 30;  // Each leaves two thirds of the range.
        for (int round = 0; round < rounds; ++round) {
            const double third = (high - low) / 3;
            ceiling(low + third) < ceiling(high - third) ? low += third : high -= third;
        }
        return (low + high) / 2;
    }

    /// The best combination within the budget, or an empty plan if none beats `value`. It is found part by part, with
    /// only those choices that lose little at the multiplier.
    [[nodiscard]] Plan combine(double multiplier, double value) {
        const double most_regret = value - ceiling(multiplier);
        std::vector<std::vector<State>> layers{{State{}}};
        for (const std::vector<Point>& points : points_)
            layers.push_back(extend(layers.back(), points, multiplier, most_regret));
        if (layers.back().empty()) return {};
        Plan plan(part_of_.size());
        std::size_t place = layers.back().size() - 1;
        for (std::size_t part = points_.size(); part-- > 0; place = layers[part + 1][place].previous) {
            for (const ProjectId project : points_[part][layers[part + 1][place].point].projects) plan[project] = 1;
        }
        return plan;
    }

    /// The work done since the last call.
    std::uint64_t take_work() { return std::exchange(work_, 0); }

private:
    static constexpr std::size_t most_states = 1000;  ///< After each part. More seldom find a better sum.

    struct Point {
        double value = 0;
        double use = 0;
        std::vector<ProjectId> projects;
    };

    /// A choice for each part so far.
    struct State {
        double value = 0;
        double use = 0;
        double regret = 0;
        std::uint32_t previous = 0;
        std::uint32_t point = 0;
    };

    static double least_price(const std::vector<Point>& points, double multiplier) {
        double least = inf;
        for (const Point& point : points) least = (std::min)(least, point.value + multiplier * point.use);
        return least;
    }

    /// In the order of rising use, and so of falling value.
    std::vector<State> extend(const std::vector<State>& states, const std::vector<Point>& points, double multiplier,
                              double most_regret) {
        const double least = least_price(points, multiplier);
        std::vector<State> next;
        for (std::uint32_t id = 0; id < points.size(); ++id) {
            const double regret = points[id].value + multiplier * points[id].use - least;
            for (std::uint32_t from = 0; from < states.size(); ++from) {
                const State& old = states[from];
                const State state{old.value + points[id].value, old.use + points[id].use, old.regret + regret, from,
                                  id};
                if (state.regret <= most_regret && state.use <= objective_->budget) next.push_back(state);
            }
        }
        work_ += work_per_state * next.size();
        std::stable_sort(next.begin(), next.end(), [](const State& a, const State& b) { return a.use < b.use; });
        double lowest = inf;
        std::erase_if(next, [&](const State& state) {
            return state.value >= std::exchange(lowest, (std::min)(lowest, state.value));
        });
        while (next.size() > most_states) {
            const std::size_t before = next.size();
            most_regret /= 2;
            std::erase_if(next, [&](const State& state) { return state.regret > most_regret; });
            if (next.size() == before && most_regret < 1 / most_sum) next.resize(most_states);
        }
        return next;
    }

    static constexpr std::uint64_t work_per_state = 6;

    const Objective* objective_;
    std::vector<std::uint32_t> part_of_;      ///< By project. The last part has what presolve dropped.
    std::vector<std::vector<Point>> points_;  ///< By part.
    std::uint64_t work_ = 0;
};

}  // namespace spih::detail
