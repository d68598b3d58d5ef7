// A study's scenarios as problems that share their projects, which is what the search for one plan takes.
#pragma once

#include <cstddef>
#include <vector>

#include "study/study.hpp"
#include "support/dataset.hpp"

namespace spih::planner {

class Ensemble {
public:
    /// Reads every scenario. Throws `InputError` at a malformed one, and where two disagree on a cost or a project.
    explicit Ensemble(const Study& study);

    [[nodiscard]] std::size_t size() const { return variants_.size(); }
    /// The shared projects, and each link at its worst in any scenario, and then every option. It has no pairs.
    [[nodiscard]] const Dataset& whole() const { return whole_; }

    /// One scenario with all its pairs, under the shared projects.
    [[nodiscard]] Problem<double, double> problem(std::size_t scenario) const {
        return problem_of(variants_[scenario]);
    }
    /// The same for a year with no damage.
    [[nodiscard]] Problem<double, double> undamaged() const { return problem_of(undamaged_); }
    [[nodiscard]] double bound(std::size_t scenario, PairId pair) const { return variants_[scenario].bounds[pair]; }

private:
    struct Change {
        EdgeId edge;
        double length;
        double upgraded_length;
    };

    /// How a scenario differs from the baseline.
    struct Variant {
        std::vector<Change> changes;  ///< By rising edge of `whole_`.
        std::vector<double> bounds;
    };

    [[nodiscard]] Problem<double, double> problem_of(const Variant& variant) const;

    const Baseline* baseline_;
    Variant undamaged_;
    std::vector<Variant> variants_;
    Dataset whole_;
};

}  // namespace spih::planner
