// A study's HTML report. report/study.js builds it in the browser.
#pragma once

#include <nlohmann/json.hpp>
#include <string>
#include <utility>

#include "embedded/study_html.hpp"
#include "embedded/study_js.hpp"
#include "report/page.hpp"
#include "support/dataset.hpp"

namespace spih::planner {

/// `study` is the object that `--json` prints.
[[nodiscard]] inline std::string study_report(const std::string& headline, const std::string& lead, OrderedJson study,
                                              const Dataset& network) {
    OrderedJson data = {{"headline", headline}, {"lead", lead}, {"notes", network.notes}};
    data["warnings"] = warnings_list(network.warnings);
    data["study"] = std::move(study);
    data["network"] = network_object(network);
    return html_page("Scenario study", embedded::study_html, embedded::study_js, data);
}

}  // namespace spih::planner
