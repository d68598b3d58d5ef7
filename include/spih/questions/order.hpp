// "What first?" The order of a plan's projects that keeps the least weight waiting for the least money.
#pragma once

#include <concepts>
#include <functional>
#include <utility>
#include <vector>

#include "spih/detail/entry/conversion.hpp"
#include "spih/problem.hpp"
#include "spih/questions/answers.hpp"

#ifndef SPIH_SEPARATE_COMPILATION
#include "spih/detail/entry/order.hpp"
#endif

namespace spih {
namespace detail {

template <std::floating_point L>
std::vector<RepairStep<double>> order_wide(const Problem<L, double>& problem, const std::vector<ProjectId>& plan,
                                           const std::function<bool(double)>& keep_going);

}  // namespace detail

/// Ranks the plan's projects to make the wait least: the sum, over the pairs that the plan meets, of the pair's weight
/// times what has been spent when it is met. The order is the best there is for up to 14 projects, and a local optimum
/// beyond; what each step says is exact either way. Throws as `check_plan` does.
/// `keep_going` is told now and then roughly what share is done, from 0 to 1. If it returns false, the result is empty.
template <Length L, Cost C>
[[nodiscard]] std::vector<RepairStep<C>> order_repairs(const Problem<L, C>& problem, const std::vector<ProjectId>& plan,
                                                       const std::function<bool(double)>& keep_going = {}) {
    using Conversion = detail::Conversion<L, C>;
    const detail::IeeeArithmetic arithmetic;
    std::vector<RepairStep<C>> steps;
    for (RepairStep<double>& step : detail::order_wide(Conversion::widen(problem), plan, keep_going)) {
        steps.push_back({step.project, Conversion::cost(step.spent), step.met_weight, std::move(step.pairs)});
    }
    return steps;
}

}  // namespace spih
