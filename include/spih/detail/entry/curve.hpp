// One run for a goal at several budgets. The points share the model, the survey and the limits. Each starts from the
// plans of its nearest neighbours, and from the bound of the one above, since more money never buys less.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <functional>
#include <optional>
#include <tuple>
#include <utility>
#include <vector>

#include "spih/detail/driver/answer.hpp"
#include "spih/detail/entry/budgets.hpp"

namespace spih::detail {

template <std::floating_point L>
class CurveTracer {
public:
    using Method = std::function<Outcome(Run&, const Budget&, const Precedent&)>;
    /// Adds to a solution what only its goal knows, and returns the weight that it leaves cut off with no penalty.
    using Finish = std::function<double(Solution<L, double>&)>;

    CurveTracer(
        const Problem<L, double>& problem, const Budgets& budgets, const Options& options, Method method,
        Finish finish = [](Solution<L, double>&) { return 0.0; }, double price = 0)
        : answerer_(problem, options, InfeasiblePairs::are_left_out),
          budgets_(&budgets),
          method_(std::move(method)),
          finish_(std::move(finish)),
          price_(price),
          amounts_(budgets.points > 0 ? std::vector<double>(budgets.points, inf) : budgets.amounts),
          points_(amounts_.size()),
          left_(amounts_.size()) {}

    /// The last point comes first, then the first, and then always the middle of the widest stretch. So if time runs
    /// out, the points that are left out are evenly spread.
    WideCurve<L> trace() && {
        if (amounts_.empty()) return {};
        const std::size_t last = amounts_.size() - 1;
        solve(last, none, none);
        if (budgets_->points > 0 && !points_[last]->solution.has_plan()) return {};
        if (budgets_->points > 0) space_evenly();
        if (last > 0) solve(0, none, last);
        std::vector<std::pair<std::size_t, std::size_t>> stretches{{0, last}};
        for (std::size_t next = 0; next < stretches.size() && !answerer_.run().limits.interrupted(); ++next) {
            const auto [low, high] = stretches[next];
            if (high - low < 2) continue;
            solve((low + high) / 2, low, high);
            stretches.insert(stretches.end(), {{low, (low + high) / 2}, {(low + high) / 2, high}});
        }
        return gather();
    }

private:
    /// The plan with no budget sets the scale of the curve, so it may take this much of the limits.
    static constexpr double unlimited_part = 0.2;

    struct Point {
        Solution<L, double> solution;
        double cut_off = 0;
    };

    void solve(std::size_t index, std::size_t below, std::size_t above) {
        Precedent precedent;
        for (const std::size_t other : {below, above}) {
            if (other == none || !points_[other]->solution.has_plan()) continue;
            const Solution<L, double>& solution = points_[other]->solution;
            precedent.plans.push_back(plan_of(solution.projects, answerer_.run().model.costs.size(), "plan"));
            if (other == above) precedent.bound = solution.weight_bound;
        }
        const double part = 1 / static_cast<double>(left_--);
        answerer_.run().limits.ration(amounts_[index] == inf ? (std::max)(part, unlimited_part) : part);
        const Budget budget{amounts_[index], budgets_->tolerance};
        Point point{answerer_.find([&](Run& run) { return method_(run, budget, precedent); })};
        if (point.solution.has_plan()) point.cut_off = finish_(point.solution);
        points_[index] = std::move(point);
    }

    void space_evenly() {
        const double least = answerer_.run().model.forced_cost;
        amounts_.back() = points_.back()->solution.cost;
        for (std::size_t index = 0; index + 1 < amounts_.size(); ++index) {
            const double part = static_cast<double>(index) / static_cast<double>(amounts_.size() - 1);
            amounts_[index] = budgets_->rounded(least + (amounts_.back() - least) * part);
        }
    }

    /// Plans carry up the curve, and down it where they fit. Bounds carry down it.
    WideCurve<L> gather() {
        std::vector<std::size_t> order;
        for (std::size_t index = 0; index < points_.size(); ++index) {
            if (points_[index] && points_[index]->solution.has_plan()) order.push_back(index);
        }
        for (std::size_t i = order.size(); i-- > 1;) adopt_if_better(order[i - 1], *points_[order[i]]);
        for (std::size_t i = 1; i < order.size(); ++i) adopt_if_better(order[i], *points_[order[i - 1]]);
        for (std::size_t i = order.size(); i-- > 1;) {
            Solution<L, double>& lower = points_[order[i - 1]]->solution;
            const std::optional<double>& bound = points_[order[i]]->solution.weight_bound;
            if (bound) lower.weight_bound = (std::max)((std::min)(*bound, *lower.weight_bound), lower.met_weight);
        }
        WideCurve<L> curve;
        for (std::size_t index = 0; index < points_.size(); ++index) {
            if (points_[index]) curve.push_back({amounts_[index], std::move(points_[index]->solution)});
        }
        return curve;
    }

    /// The bound and the effort stay the point's own.
    void adopt_if_better(std::size_t index, const Point& other) {
        const auto rank = [&](const Point& point) {
            const Solution<L, double>& plan = point.solution;
            return std::tuple(point.cut_off,
                              plan.total_distance ? plan.total_distance->after + price_ * plan.cost : -plan.met_weight,
                              plan.cost);
        };
        Point& own = *points_[index];
        if (own.solution.status == Status::optimal || other.solution.cost > amounts_[index] || rank(own) <= rank(other))
            return;
        Solution<L, double> adopted = other.solution;
        adopted.status = own.solution.status;
        adopted.stopped_by = own.solution.stopped_by;
        adopted.work = own.solution.work;
        adopted.seconds = own.solution.seconds;
        adopted.lower_bound = answerer_.run().model.forced_cost;
        if (adopted.weight_bound) adopted.weight_bound = (std::max)(*own.solution.weight_bound, adopted.met_weight);
        if (adopted.total_distance) {
            const double bound = own.solution.total_distance->bound + price_ * (own.solution.cost - adopted.cost);
            adopted.total_distance->bound = std::clamp(bound, 0.0, adopted.total_distance->after);
            adopted.total_distance->gap = own.solution.total_distance->gap;
        }
        own = {std::move(adopted), other.cut_off};
    }

    Answerer<double, L, double> answerer_;
    const Budgets* budgets_;
    Method method_;
    Finish finish_;
    double price_;
    std::vector<double> amounts_;
    std::vector<std::optional<Point>> points_;
    std::size_t left_;  ///< How many points are still to be solved.
};

}  // namespace spih::detail
