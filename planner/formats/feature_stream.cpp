#include "formats/feature_stream.hpp"

#include <string>
#include <utility>
#include <vector>

#include "formats/json.hpp"

namespace spih::planner {
namespace {

/// Each word makes way for a string of its own size, so that a fault keeps its place.
void quote_non_numbers(std::string& text) {
    using Swap = std::pair<std::string_view, std::string_view>;
    bool in_string = false;
    for (std::size_t at = 0; at < text.size(); ++at) {
        if (text[at] == '"') in_string = !in_string;
        if (text[at] == '\\') {
            ++at;
        } else if (!in_string && (text[at] == 'N' || text[at] == 'I' || text[at] == '-')) {
            for (const auto& [word, quoted] :
                 {Swap{"NaN", R"("" )"}, Swap{"Infinity", R"("inf"   )"}, Swap{"-Infinity", R"("-inf"   )"}}) {
                if (!std::string_view(text).substr(at).starts_with(word)) continue;
                text.replace(at, word.size(), quoted);
                at += word.size() - 1;
                break;
            }
        }
    }
}

class FeatureBuilder : public nlohmann::json::json_sax_t {
public:
    using Json = nlohmann::json;

    FeatureBuilder(const detail::TextFile& file, const std::function<void(const Json&)>& visit)
        : file_(&file), visit_(&visit) {}

    Json take_document() { return std::move(document_); }

    bool null() override { return add(nullptr); }
    bool boolean(bool value) override { return add(value); }
    bool number_integer(number_integer_t value) override { return add(value); }
    bool number_unsigned(number_unsigned_t value) override { return add(value); }
    bool number_float(number_float_t value, const string_t& text) override {
        return text.find_first_of(".eE") == string_t::npos ? add(text) : add(value);
    }
    bool string(string_t& value) override { return add(value); }
    bool binary(binary_t& /*value*/) override { return false; }
    bool key(string_t& name) override {
        key_ = name;
        if (open_.size() == 1) in_features_ = name == "features";
        return true;
    }
    bool start_object(std::size_t /*size*/) override { return open(Json::object()); }
    bool start_array(std::size_t /*size*/) override { return open(Json::array()); }
    bool end_object() override { return close(); }
    bool end_array() override { return close(); }
    bool parse_error(std::size_t byte, const std::string& /*token*/, const Json::exception& error) override {
        refuse_json(*file_, byte, error);
    }

private:
    Json& place(Json value) {
        if (open_.empty()) return document_ = std::move(value);
        Json& parent = *open_.back();
        return parent.is_array() ? parent.emplace_back(std::move(value)) : parent[key_] = std::move(value);
    }

    bool add(Json value) {
        place(std::move(value));
        return hand_over();
    }

    bool open(Json container) {
        open_.push_back(&place(std::move(container)));
        return true;
    }

    bool close() {
        open_.pop_back();
        return hand_over();
    }

    /// After each value that is complete.
    bool hand_over() {
        if (open_.size() != 2 || !in_features_ || !open_.back()->is_array()) return true;
        (*visit_)(open_.back()->back());
        open_.back()->clear();
        return true;
    }

    const detail::TextFile* file_;
    const std::function<void(const Json&)>* visit_;
    Json document_;
    std::vector<Json*> open_;
    std::string key_;
    bool in_features_ = false;
};

}  // namespace

nlohmann::json stream_features(detail::TextFile file, const std::function<void(const nlohmann::json&)>& visit) {
    require_shallow_json(file);
    quote_non_numbers(file.text);
    FeatureBuilder builder(file, visit);
    nlohmann::json::sax_parse(file.text, &builder);
    return builder.take_document();
}

}  // namespace spih::planner
