#include "report/json.hpp"

#include <cmath>
#include <cstdint>
#include <string_view>

#include "report/json_lines.hpp"

namespace spih::planner {

OrderedJson json_number(double number) {
    if (!std::isfinite(number)) return nullptr;
    if (number == std::floor(number) && std::abs(number) < 1e18) return static_cast<std::int64_t>(number);
    return number;
}

OrderedJson warnings_list(const std::vector<Warning>& warnings) {
    return json_list(warnings, [](const Warning& warning) -> OrderedJson {
        return {{"kind", warning.kind}, {"message", warning.message}};
    });
}

std::string json_text(const OrderedJson& object) {
    std::string text;
    const TextSink sink = [&](std::string_view block) { text += block; };
    JsonLines lines(sink);
    for (const auto& member : object.items()) lines.member(member.key(), member.value());
    lines.finish();
    return text;
}

}  // namespace spih::planner
