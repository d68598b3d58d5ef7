// What a study's results depend on. A folder that was made under another identity is not continued.
#pragma once

#include <cstddef>
#include <string>

#include "report/json.hpp"
#include "study/study.hpp"

namespace spih::planner {

/// An object with a digest of each input, and the value of each option that can change a result.
[[nodiscard]] OrderedJson study_identity(const Study& study);

/// The identity of each scenario alone, by which a rank finds out that it sees other files than the first rank does.
class ScenarioIdentities {
public:
    /// The study must outlive it.
    explicit ScenarioIdentities(const Study& study);

    [[nodiscard]] std::string of(std::size_t scenario) const;
    /// Throws `InputError`, naming what differs, unless `expected` is what `of` gives here.
    void require(std::size_t scenario, const std::string& expected) const;

private:
    const Study* study_;
    std::string shared_;  ///< As JSON: all but the scenario's own file.
};

}  // namespace spih::planner
