// The solver, for a program that is built with SPIH_SEPARATE_COMPILATION. Include this in exactly one of its files.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "spih/detail/entry/explain.hpp"
#include "spih/detail/entry/order.hpp"
#include "spih/detail/entry/schedule.hpp"
#include "spih/detail/entry/solve.hpp"
#include "spih/solve.hpp"

namespace spih::detail {

template Solution<double, double> solve_wide(const Problem<>&, const Options&, std::optional<double>, double);
template Solution<float, double> solve_wide(const Problem<float>&, const Options&, std::optional<double>, double);

template std::vector<RepairStep<double>> order_wide(const Problem<>&, const std::vector<ProjectId>&,
                                                    const std::function<bool(double)>&);
template std::vector<RepairStep<double>> order_wide(const Problem<float>&, const std::vector<ProjectId>&,
                                                    const std::function<bool(double)>&);

template RepairSchedule schedule_wide(const Problem<>&, const std::vector<ProjectId>&, unsigned,
                                      const std::vector<double>&, const std::function<bool(double)>&);
template RepairSchedule schedule_wide(const Problem<float>&, const std::vector<ProjectId>&, unsigned,
                                      const std::vector<double>&, const std::function<bool(double)>&);

template std::vector<Reason<double>> explain_wide(const Problem<>&, const std::vector<ProjectId>&,
                                                  const std::function<bool(double)>&);
template std::vector<Reason<float>> explain_wide(const Problem<float>&, const std::vector<ProjectId>&,
                                                 const std::function<bool(double)>&);

template Solution<int, double> solve_any(const Problem<int, double>&, const Options&, std::optional<double>);
template Solution<int, int> solve_any(const Problem<int, int>&, const Options&, std::optional<double>);

}  // namespace spih::detail
