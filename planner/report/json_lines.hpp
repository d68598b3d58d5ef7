// The text of a JSON object, with a line for each member, and for each item of a member that is a list.
#pragma once

#include <concepts>
#include <cstddef>
#include <nlohmann/json.hpp>
#include <string>
#include <utility>

#include "report/json.hpp"
#include "support/files.hpp"

namespace spih::planner {

[[nodiscard]] inline std::string one_line(const OrderedJson& value) {
    return value.dump(-1, ' ', false, OrderedJson::error_handler_t::replace);
}

/// Gathers JSON text, and passes it on in blocks.
class JsonLines {
public:
    explicit JsonLines(const TextSink& sink) : sink_(&sink) {}

    void member(const std::string& key, const OrderedJson& value) {
        if (value.is_array()) return list(key, value.size(), [&](std::size_t at) { return one_line(value[at]); });
        begin_member(key);
        add(one_line(value));
    }

    template <std::invocable<std::size_t> Item>
    void list(const std::string& key, std::size_t count, Item item) {
        begin_member(key);
        for (std::size_t at = 0; at < count; ++at) {
            text_ += at == 0 ? "[\n    " : ",\n    ";
            add(item(at));
        }
        text_ += count == 0 ? "[]" : "\n  ]";
    }

    void finish() { (*sink_)(text_ + "\n}\n"); }

private:
    static constexpr std::size_t block_bytes = 1 << 16;

    void begin_member(const std::string& key) {
        text_ += std::exchange(separator_, ",\n  ");
        add(one_line(key));
        text_ += ": ";
    }

    void add(const std::string& text) {
        text_ += text;
        if (text_.size() < block_bytes) return;
        (*sink_)(text_);
        text_.clear();
    }

    const TextSink* sink_;
    const char* separator_ = "{\n  ";
    std::string text_;
};

}  // namespace spih::planner
