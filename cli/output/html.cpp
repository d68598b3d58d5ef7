// The report of one plan. output/report/plan.js builds it in the browser, from the same object that `--json` prints.
#include <nlohmann/json.hpp>
#include <string>

#include "embedded/plan_html.hpp"
#include "embedded/plan_js.hpp"
#include "output/formats.hpp"
#include "output/page.hpp"
#include "output/summary.hpp"

namespace spih::cli {

std::string to_html(const Answer& answer) {
    const auto project_names = [&](const std::vector<ProjectId>& projects) {
        OrderedJson names = OrderedJson::array();
        for (const ProjectId project : projects) names.push_back(answer.data.projects[project]);
        return names;
    };
    const OrderedJson data = {{"headline", headline(answer)},
                              {"proof", proof_text(answer)},
                              {"size", size_text(answer.data)},
                              {"notes", answer.data.notes},
                              {"warnings", warnings_list(answer.data.warnings)},
                              {"forced", project_names(answer.forced)},
                              {"forbidden", project_names(answer.forbidden)},
                              {"answer", answer_object(answer)},
                              {"network", network_object(answer.data)}};
    return html_page("Upgrade plan", embedded::plan_html, embedded::plan_js, data);
}

}  // namespace spih::cli
