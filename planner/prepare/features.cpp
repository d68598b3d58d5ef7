#include "prepare/features.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "prepare/cells.hpp"
#include "spih/detail/io/ids.hpp"
#include "support/layer_path.hpp"
#include "support/text.hpp"

namespace spih::planner {
namespace {

/// Enough shapes to tell degrees from metres. Each later one is checked as it is converted.
constexpr std::size_t shapes_surveyed = 2000;

/// In any unit. Programs write such a number, as they do NaN, for a position that they lack.
constexpr double off_every_map = 1e12;

/// Nothing if the shape is empty, or if a coordinate is not a finite number.
std::optional<Box> finite_extent(const OGRGeometry* shape) {
    struct Extent : OGRDefaultConstGeometryVisitor {
        using OGRDefaultConstGeometryVisitor::visit;
        void visit(const OGRPoint* point) override {
            is_finite = is_finite && std::abs(point->getX()) < off_every_map && std::abs(point->getY()) < off_every_map;
            box.include({point->getX(), point->getY()});
        }
        Box box;
        bool is_finite = true;
    } extent;
    if (shape == nullptr || shape->IsEmpty() != 0) return std::nullopt;
    shape->accept(&extent);
    return extent.is_finite ? std::optional(extent.box) : std::nullopt;
}

/// `column=word,word`, which needs no quotes. Anything more is SQL.
bool is_plain_filter(std::string_view where) {
    if (where.find_first_of("'\"<>!") != std::string_view::npos || std::count(where.begin(), where.end(), '=') != 1)
        return false;
    detail::take_until(where, '=');
    const bool starts_with_number = detail::parse_number(detail::take_word(where)).has_value();
    return !starts_with_number || !detail::is_among(detail::lower_case(detail::take_word(where)), "and or");
}

/// So that 2.0 passes for 2, true for 1, and Hospital for hospital.
std::string filter_word(std::string_view text) {
    const std::string word = detail::lower_case(detail::trim(text));
    if (word == "true" || word == "false") return word == "true" ? "1" : "0";
    const bool is_code = word.size() > 1 && word[0] == '0' && word[1] != '.';
    const std::optional<double> number =
        is_code || word.size() > detail::exact_digits ? std::nullopt : detail::parse_number(word);
    return number ? exact(*number) : word;
}

}  // namespace

Features::Features(const LayerChoice& choice, const LayerKind& kind, const PrepareOptions& options, Reading& reading)
    : Table(split_layer_path(choice.file).path, {kind.name, {}}, reading),
      options_(&options),
      holds_(kind.holds),
      rows_(open_rows(choice.file, kind.holds, kind.usual_layers, options, reading)),
      where_(choice.where) {
    std::vector<std::string> header = rows_->header();
    own_columns_ = header.size();
    set_header(header);
    add_tag_columns(header, kind.tags);
    texts_.resize(header.size());
    if (const std::optional<char> separator = rows_->separator()) allow_decimal_commas(separator == ';');
    settle_coordinates(chosen_system(options, kind.name), reading);
    if (!where_.empty()) apply_filter();
}

void Features::add_tag_columns(std::vector<std::string>& header, const std::string& tags) {
    const std::vector<Field> holders = fields_among("othertags alltags");
    if (holders.empty()) return;
    other_tags_ = holders.front();
    std::string keys = tags + " " + options_->weight + " " + options_->hazard_column;
    if (is_plain_filter(where_)) keys += " " + where_.substr(0, where_.find('='));
    for (const std::string& choice : options_->columns) keys += " " + choice.substr(choice.find('=') + 1);
    for (std::string_view rest = keys; !(rest = detail::trim(rest)).empty();) {
        const std::string_view key = detail::take_word(rest);
        if (find_field(key)) continue;
        header.emplace_back(key);
        set_header(header);
    }
}

void Features::settle_coordinates(const SystemChoice& choice, Reading& reading) {
    Box extent;
    std::size_t count = 0;
    while (count < shapes_surveyed && rows_->next()) {
        const std::optional<Box> box = finite_extent(rows_->shape().get());
        if (!box) continue;
        extent.include(box->low);
        extent.include(box->high);
        ++count;
    }
    rows_->rewind();
    if (count == 0) {
        if (next()) (void)shape();
        throw InputError({name()}, "none of its features has a position" +
                                       (first_shapeless_.empty() ? "." : ". The first is " + first_shapeless_ + "."));
    }
    const OGRSpatialReference own = settle_system(name(), rows_->system(), choice, extent, reading);
    to_degrees_ = transform_between(own, system_named("EPSG:4326"), name());
}

void Features::apply_filter() {
    std::string_view rest = where_;
    if (is_plain_filter(where_)) filtered_ = find_field(detail::trim(detail::take_until(rest, '=')));
    while (filtered_ && !rest.empty()) words_.push_back(filter_word(detail::take_until(rest, ',')));
    if (filtered_ || rows_->filter(where_)) return;
    refuse({}, "the filter " + detail::quote(where_) + " cannot be applied. " + header_text() + gdal_reason());
}

bool Features::passes_filter() const {
    if (!filtered_) return true;
    const std::vector<std::string> items = list_items(texts_[*filtered_]);
    return std::any_of(items.begin(), items.end(), [&](const std::string& item) {
        return std::find(words_.begin(), words_.end(), filter_word(item)) != words_.end();
    });
}

bool Features::read_row() {
    while ((on_row_ = rows_->next())) {
        rows_->read_cells(texts_);
        for (std::size_t at = own_columns_; at < texts_.size(); ++at) texts_[at].clear();
        for (auto& [tag, text] : parse_other_tags(other_tags_ ? std::string_view(texts_[*other_tags_]) : "")) {
            const auto at =
                static_cast<std::size_t>(std::find(header().begin(), header().end(), tag) - header().begin());
            if (at < texts_.size() && texts_[at].empty()) texts_[at] = std::move(text);
        }
        if (!passes_filter()) continue;
        cells().assign(texts_.begin(), texts_.end());
        learn_decimal_mark();
        return true;
    }
    if (row() == 0 && !where_.empty()) refuse({}, "no feature passes the filter " + detail::quote(where_) + ".");
    return false;
}

/// Coordinates show which mark a list has for decimals, and so what 12.500 is in its other columns.
void Features::learn_decimal_mark() {
    for (const Field field : rows_->coordinates()) {
        const std::string_view text = cell(field);
        const std::size_t mark = text.find_first_of(".,");
        const bool is_plain =
            mark != std::string_view::npos && mark == text.find_last_of(".,") && mark + 1 < text.size() &&
            text.find_first_not_of("0123456789.,", text.starts_with('-') ? 1 : 0) == std::string_view::npos;
        if (is_plain && text.size() <= detail::exact_digits * 2 && text.size() - mark != 4) (void)number(field);
    }
}

std::unique_ptr<OGRGeometry> Features::shape() {
    std::unique_ptr<OGRGeometry> geometry = rows_->shape();
    const bool is_placed = finite_extent(geometry.get()).has_value();
    if (is_placed && !shape_holds(*geometry, holds_)) {
        ++of_other_kinds_;
        return nullptr;
    }
    if (!is_placed) {
        if (shapeless_++ > 0) return nullptr;
        const InputPlace at = rows_->place();
        first_shapeless_ = at.line > 0 ? "line " + std::to_string(at.line) : "feature " + id();
        for (const Field field : rows_->coordinates()) first_shapeless_ += ", " + detail::quote(cell(field));
        return nullptr;
    }
    const bool converted = geometry->transform(to_degrees_.get()) == OGRERR_NONE;
    const std::optional<Box> box = finite_extent(geometry.get());
    if (!converted || !box || !fits_degrees(*box))
        refuse({}, "it lies nowhere on Earth. Is the coordinate system wrong, or are x and y swapped?");
    return geometry;
}

void Features::warn_of_shapeless(const std::string& noun) const {
    if (of_other_kinds_ > 0)
        note("passed over, as another kind of shape: " + counted(of_other_kinds_, "feature") + ".");
    if (shapeless_ == 0) return;
    warn("geometry", "left out for having no " + noun + ", or a coordinate that is not a number: " +
                         counted(shapeless_, "feature") + ", such as " + first_shapeless_ + ".");
}

std::vector<Field> Features::fields_among(std::string_view keys) const {
    std::vector<Field> fields;
    for (std::string_view wanted = detail::take_word(keys); !wanted.empty(); wanted = detail::take_word(keys)) {
        for (std::size_t field = 0; field < header().size(); ++field) {
            if (key(field) == wanted) fields.emplace_back(field);
        }
    }
    return fields;
}

std::vector<Field> Features::fields_of(const Attribute& attribute) const {
    const auto chosen = chosen_column(*options_, attribute);
    if (!chosen) return fields_among(attribute.columns);
    return chosen->empty() ? std::vector<Field>{} : std::vector{require_field(*chosen)};
}

Field Features::find_field(std::string_view name) const {
    for (const bool exactly : {true, false}) {
        for (std::size_t field = 0; field < header().size(); ++field) {
            if (exactly ? header()[field] == name : detail::lower_case(header()[field]) == detail::lower_case(name))
                return field;
        }
    }
    return {};
}

Field Features::require_field(std::string_view name) const {
    const Field field = find_field(name);
    if (!field) refuse({}, "there is no column " + detail::quote(name) + ". " + header_text());
    return field;
}

std::string Features::header_text() const {
    std::string names;
    for (std::size_t field = 0; field < own_columns_; ++field) names += (field == 0 ? "" : ", ") + heading(field);
    return names.empty() ? "It has no columns." : "Its columns are " + names + ".";
}

std::string_view Features::first_value(const std::vector<Field>& fields) const {
    const auto filled = std::find_if(fields.begin(), fields.end(), [&](Field field) { return has_value(field); });
    return filled == fields.end() ? "" : cell(*filled);
}

std::optional<double> Features::hazard(Field field) const {
    if (!has_value(field)) return std::nullopt;
    const std::optional<double> number = parse_hazard(cell(field));
    if (!number) refuse(field, "the hazard " + detail::quote(cell(field)) + " is neither a number, nor yes or no.");
    return number;
}

InputPlace Features::place(Field field) const {
    InputPlace at = on_row_ ? rows_->place() : InputPlace{name()};
    at.column = heading(field);
    return at;
}

}  // namespace spih::planner
