#include "report/page.hpp"

#include <map>
#include <nlohmann/json.hpp>

#include "embedded/map_js.hpp"
#include "embedded/page_html.hpp"
#include "embedded/style_css.hpp"
#include "embedded/unpack_js.hpp"
#include "embedded/widgets_js.hpp"

namespace spih::planner {
namespace {

/// JSON that cannot close the script element that holds it, nor open a comment in it.
std::string script_safe(const OrderedJson& data) {
    std::string text;
    for (const char letter : data.dump(-1, ' ', false, OrderedJson::error_handler_t::replace)) {
        if (letter == '<') {
            text += "\\u003c";
        } else {
            text += letter;
        }
    }
    return text;
}

/// Replaces each `{{name}}`. One pass, so that nothing filled in is taken for a name.
std::string fill_in(std::string_view form, const std::map<std::string_view, std::string_view>& parts) {
    std::string text;
    for (std::size_t open = form.find("{{"); open != std::string_view::npos; open = form.find("{{")) {
        const std::size_t close = form.find("}}", open);
        text.append(form.substr(0, open)).append(parts.at(form.substr(open + 2, close - open - 2)));
        form.remove_prefix(close + 2);
    }
    return text.append(form);
}

}  // namespace

std::string html_page(std::string_view title, std::string_view body, std::string_view script, const OrderedJson& data) {
    const std::string json = script_safe(data);
    return fill_in(embedded::page_html, {{"title", title},
                                         {"style", embedded::style_css},
                                         {"body", body},
                                         {"data", json},
                                         {"unpack", embedded::unpack_js},
                                         {"widgets", embedded::widgets_js},
                                         {"map", embedded::map_js},
                                         {"script", script}});
}

}  // namespace spih::planner
