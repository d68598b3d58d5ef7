// What every method is given, and what it gives back.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <stdexcept>
#include <vector>

#include "spih/detail/model/builder.hpp"
#include "spih/detail/model/parameters.hpp"
#include "spih/detail/model/survey.hpp"
#include "spih/detail/support/limits.hpp"
#include "spih/detail/support/thread_pool.hpp"
#include "spih/options.hpp"
#include "spih/solution.hpp"

namespace spih::detail {

/// What a plan must do for the pairs.
enum class Demand : std::uint8_t { every_pair, some_weight, nothing };

/// A method's result. The plan may leave out the forced projects; the bound counts them.
struct Outcome {
    Plan plan{};
    StopReason stopped_by = StopReason::completed;  ///< `proof` says that the plan is optimal.
    double lower_bound = 0;
    std::optional<double> weight_bound{};
    double met_weight = 0;  ///< What the method believes that the plan meets, if that is `some_weight`.
    PresolveSummary presolve{};
    bool infeasible = false;  ///< There is no plan, though no pair is to blame.
    Demand demand = Demand::every_pair;
    std::optional<TotalDistance> total_distance{};  ///< What the method believes. It leaves out `before`.
};

/// The most that a plan may cost.
struct Budget {
    double amount = 0;
    double tolerance = 0;  ///< Of the caller's cost type.
};

struct SavedRoot;

/// What is known from the same problem at other budgets.
struct Precedent {
    std::vector<Plan> plans{};
    std::optional<double> bound{};  ///< On the weight met.
    SavedRoot* root = nullptr;      ///< That of the last budget, which this one replaces.
};

/// The survey points into the model, so a run must not move.
template <Length W>
class BasicRun {
public:
    template <Length L, Cost C>
    BasicRun(const Problem<L, C>& problem, const Options& run_options)
        : options(checked(run_options)),
          limits(options),
          model(make_model<W>(problem, options)),
          pool(options.threads) {}

    Options options;
    Limits limits;
    GivenModel<W> model;
    ThreadPool pool;
    BasicSurvey<W> survey;
    std::vector<TraceStep<W>> trace;

    /// How many distances from the groups' roots may be kept.
    [[nodiscard]] std::size_t most_distances() const {
        const std::size_t affordable = options.memory_limit.value_or(no_limit) / distance_memory_share / sizeof(W);
        return (std::min)(Parameters().most_distances, affordable);
    }

    /// Fills `survey`. Returns false if the run was interrupted first, unless it `must_finish`.
    /// It then keeps no distances from the roots, which only speed Algorithm B up.
    bool make_survey(bool must_finish = false) {
        const double start = limits.seconds();
        const Limits unlimited{Options()};
        survey = BasicSurvey<W>(model, pool, must_finish ? unlimited : limits, must_finish ? 0 : most_distances());
        limits.spend(survey.work);
        if (!survey.complete) return false;
        limits.reserve_for_routes(ending_time * (limits.seconds() - start));
        return true;
    }

    /// Tells the caller how things stand, at most once in a `report_interval`.
    void report(Progress progress) {
        progress.seconds = limits.seconds();
        if (!options.on_progress || progress.seconds < next_report_) return;
        next_report_ = progress.seconds + report_interval;
        options.on_progress(progress);
    }

private:
    static constexpr std::size_t no_limit = ~std::size_t{0};
    static constexpr std::size_t distance_memory_share = 8;  ///< The root distances may take one part in so many.
    static constexpr double report_interval = 0.05;          ///< In seconds: as often as an eye can follow.
    /// The time to keep back, against the survey's. The final routes take one search where it took two, but a slower
    /// one, and then all must be freed.
    static constexpr double ending_time = 0.9;

    static const Options& checked(const Options& given) {
        if (given.time_limit && !(given.time_limit->count() >= 0)) {
            throw std::invalid_argument("time_limit is negative or not a number.");
        }
        if (given.gap && !(*given.gap >= 0)) throw std::invalid_argument("gap is negative or not a number.");
        if (given.trace && given.method != Method::algorithm_b) {
            throw std::invalid_argument("trace records the steps of Algorithm B, so it needs that method.");
        }
        return given;
    }

    double next_report_ = 0;
};

using Run = BasicRun<double>;

}  // namespace spih::detail
