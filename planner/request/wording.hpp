// The options that put a report into the reader's words.
#pragma once

#include "support/about.hpp"
#include "support/arguments.hpp"

namespace spih::planner {

inline void add_wording_options(Arguments& command, Wording& wording) {
    command.section("Wording of the report");
    command.option("--title", "TEXT", wording.title, "Its heading");
    command.option("--length-unit", "UNIT", wording.length_unit, "What lengths and bounds are in, such as min");
    command.option("--cost-unit", "UNIT", wording.cost_unit, "What costs are in, such as USD");
    command.option("--weight-unit", "UNIT", wording.weight_unit, "What weights count, such as people");
    command.option("--credit", "TEXT", wording.credit, "Who the data are from");
}

/// What was typed goes before what the files say, except that a credit is added to theirs.
inline void overrule_wording(Wording& wording, const Wording& typed) {
    for (const auto part : {&Wording::title, &Wording::length_unit, &Wording::cost_unit, &Wording::weight_unit}) {
        if (!(typed.*part).empty()) wording.*part = typed.*part;
    }
    if (!typed.credit.empty()) wording.credit += (wording.credit.empty() ? "" : " ") + typed.credit;
}

}  // namespace spih::planner
