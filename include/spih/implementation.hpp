// The solver, for a program that is built with SPIH_SEPARATE_COMPILATION. Include this in exactly one of its files.
#pragma once

#include <functional>
#include <vector>

#include "spih/detail/entry/explain.hpp"
#include "spih/detail/entry/order.hpp"
#include "spih/detail/entry/schedule.hpp"
#include "spih/detail/entry/solve.hpp"
#include "spih/solve.hpp"

namespace spih::detail {

template Solution<double, double> solve_wide(const Problem<>&, const Options&);
template Solution<float, double> solve_wide(const Problem<float>&, const Options&);
template Solution<double, double> meet_wide(const Problem<>&, const Meet&, const Options&);
template Solution<float, double> meet_wide(const Problem<float>&, const Meet&, const Options&);
template WideCurve<double> curve_wide(const Problem<>&, const MostWeight&, const Budgets&, const Options&);
template WideCurve<float> curve_wide(const Problem<float>&, const MostWeight&, const Budgets&, const Options&);
template WideCurve<double> curve_wide(const Problem<>&, const LeastTime&, const Budgets&, const Options&);
template WideCurve<float> curve_wide(const Problem<float>&, const LeastTime&, const Budgets&, const Options&);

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

template Solution<int, double> solve_any(const Problem<int, double>&, const Options&);
template Solution<int, int> solve_any(const Problem<int, int>&, const Options&);

}  // namespace spih::detail
