// One run for a goal at several budgets. The points share the model, the survey and the limits. Each starts from the
// plans of its nearest neighbours, from the root of the last tree, and from the bound of the point above, since more
// money never buys less.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <functional>
#include <iterator>
#include <optional>
#include <tuple>
#include <utility>
#include <vector>

#include "spih/detail/driver/answer.hpp"
#include "spih/detail/entry/budgets.hpp"
#include "spih/detail/relaxation/warm_start.hpp"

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

    /// The two ends come first. The others follow from the top down, since shares that suit a larger budget are the
    /// best start for a smaller one.
    WideCurve<L> trace() && {
        if (amounts_.empty()) return {};
        const std::size_t last = amounts_.size() - 1;
        solve(last);
        if (budgets_->points > 0 && !points_[last]->solution.has_plan()) return {};
        if (budgets_->points > 0) space_evenly();
        if (last > 0) solve(0);
        while (left_ > 0 && !answerer_.run().limits.interrupted()) descend();
        return gather();
    }

private:
    /// The plan with no budget sets the scale of the curve, so it may take this much of the limits.
    static constexpr double unlimited_part = 0.2;

    struct Point {
        Solution<L, double> solution;
        double cut_off = 0;
    };

    /// If the points that are left would take longer than there is, it passes over some, so that those which it solves
    /// are evenly spread.
    void descend() {
        const Limits& limits = answerer_.run().limits;
        double to_pass = 0;
        for (std::size_t index = points_.size(); index-- > 0 && !limits.interrupted();) {
            if (points_[index] || --to_pass >= 1) continue;
            const double start = limits.seconds();
            solve(index);
            to_pass = static_cast<double>(left_) * (limits.seconds() - start) / limits.seconds_left();
        }
    }

    void solve(std::size_t index) {
        Precedent precedent{.root = index > 0 ? &root_ : nullptr};  // The first point is solved out of turn.
        const auto has_plan = [](const std::optional<Point>& point) { return point && point->solution.has_plan(); };
        const auto here = points_.begin() + static_cast<std::ptrdiff_t>(index);
        const auto below = std::find_if(std::make_reverse_iterator(here), points_.rend(), has_plan);
        const auto above = std::find_if(here, points_.end(), has_plan);
        const auto start_from = [&](const Point& point) {
            precedent.plans.push_back(plan_of(point.solution.projects, answerer_.run().model.costs.size(), "plan"));
        };
        if (below != points_.rend()) start_from(**below);
        if (above != points_.end()) start_from(**above);
        if (above != points_.end()) precedent.bound = (*above)->solution.weight_bound;
        const double part = 1 / static_cast<double>(left_--);
        answerer_.run().limits.ration(amounts_[index] == inf ? (std::max)(part, unlimited_part) : part);
        const Budget budget{amounts_[index], budgets_->tolerance};
        Point point{answerer_.find([&](Run& run) {
            Outcome outcome = method_(run, budget, precedent);
            precedent.root = nullptr;  // A second run has tighter limits, which its paths may not meet.
            return outcome;
        })};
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
    SavedRoot root_;
    std::size_t left_;  ///< How many points are still to be solved.
};

}  // namespace spih::detail
