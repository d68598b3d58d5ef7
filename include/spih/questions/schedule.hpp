// "Who repairs what, and when?" A plan's projects, shared among crews so that the least weight waits the least time.
#pragma once

#include <concepts>
#include <functional>
#include <vector>

#include "spih/detail/entry/conversion.hpp"
#include "spih/problem.hpp"
#include "spih/questions/answers.hpp"

#ifndef SPIH_SEPARATE_COMPILATION
#include "spih/detail/entry/schedule.hpp"
#endif

namespace spih {
namespace detail {

template <std::floating_point L>
RepairSchedule schedule_wide(const Problem<L, double>& problem, const std::vector<ProjectId>& plan, unsigned crews,
                             const std::vector<double>& work, const std::function<bool(double)>& keep_going);

}  // namespace detail

/// Makes the wait least: the sum, over the pairs that the plan meets, of the pair's weight times the time at which it
/// is met. A project takes one crew for its `work`, which is by project, or with none given for its cost. Crews take no
/// time to travel. The schedule is the best there is for up to 10 projects, and often for 14. Where the work is the
/// cost, it never waits longer than handing out the order of `order_repairs` would. Its times are exact either way.
/// Throws as `check_plan` does, and `std::invalid_argument` at no crews or at work that is negative, not finite or not
/// one for each project. `keep_going` is as for `order_repairs`.
template <Length L, Cost C>
[[nodiscard]] RepairSchedule schedule_repairs(const Problem<L, C>& problem, const std::vector<ProjectId>& plan,
                                              unsigned crews, const std::vector<double>& work = {},
                                              const std::function<bool(double)>& keep_going = {}) {
    const detail::IeeeArithmetic arithmetic;
    return detail::schedule_wide(detail::Conversion<L, C>::widen(problem), plan, crews, work, keep_going);
}

}  // namespace spih
