// "Why this road?" For each project of a plan, the pairs that would miss their bound without it.
#pragma once

#include <concepts>
#include <functional>
#include <vector>

#include "spih/detail/entry/conversion.hpp"
#include "spih/problem.hpp"
#include "spih/questions/answers.hpp"

#ifndef SPIH_SEPARATE_COMPILATION
#include "spih/detail/entry/explain.hpp"
#endif

namespace spih {
namespace detail {

template <std::floating_point L>
std::vector<Reason<L>> explain_wide(const Problem<L, double>& problem, const std::vector<ProjectId>& plan,
                                    const std::function<bool(double)>& keep_going);

}  // namespace detail

/// One reason for each project, in rising order. It takes about one search for each project and shared end.
/// Throws as `check_plan` does. `keep_going` is as for `order_repairs`.
template <Length L, Cost C>
[[nodiscard]] std::vector<Reason<L>> explain_plan(const Problem<L, C>& problem, const std::vector<ProjectId>& plan,
                                                  const std::function<bool(double)>& keep_going = {}) {
    using Conversion = detail::Conversion<L, C>;
    const detail::IeeeArithmetic arithmetic;
    auto wide = detail::explain_wide(Conversion::widen(problem), plan, keep_going);
    if constexpr (std::same_as<L, typename Conversion::Real>) {
        return wide;
    } else {
        std::vector<Reason<L>> reasons;
        for (const auto& [project, misses] : wide) {
            reasons.push_back({project});
            for (const auto& [pair, distance] : misses)
                reasons.back().pairs.push_back({pair, Conversion::distance(distance, pair)});
        }
        return reasons;
    }
}

}  // namespace spih
