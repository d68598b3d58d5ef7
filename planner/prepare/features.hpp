// A layer or a list as a table, under the rules that every table has, with each row's shape in degrees.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "prepare/attributes.hpp"
#include "prepare/rows.hpp"

namespace spih::planner {

using detail::Field;
using detail::Reading;

struct LayerKind {
    std::string_view name;  ///< As `--crs-of` takes it.
    Layer::Holds holds;
    std::string_view usual_layers;
    /// Where there is a column `other_tags`, these tags become columns, as do those that the options name.
    std::string tags{};
};

class Features : public detail::Table {
public:
    /// The arguments must outlive it.
    Features(const LayerChoice& choice, const LayerKind& kind, const PrepareOptions& options, Reading& reading);

    /// The fields whose `header_key` is among the keys, in the order of the keys.
    [[nodiscard]] std::vector<Field> fields_among(std::string_view keys) const;
    /// The column that `--column` chose, else the usual ones that there are.
    [[nodiscard]] std::vector<Field> fields_of(const Attribute& attribute) const;
    [[nodiscard]] Field find_field(std::string_view name) const;
    [[nodiscard]] Field require_field(std::string_view name) const;
    [[nodiscard]] std::string header_text() const;
    [[nodiscard]] bool has_other_tags() const { return other_tags_.has_value(); }

    /// Empty where the value is missing.
    [[nodiscard]] std::string_view value(Field field) const { return has_value(field) ? cell(field) : ""; }
    [[nodiscard]] std::string_view first_value(const std::vector<Field>& fields) const;
    /// As `parse_hazard` reads it. Nothing where it is missing.
    [[nodiscard]] std::optional<double> hazard(Field field) const;

    [[nodiscard]] std::string id() const { return rows_->id(); }
    /// Null if the row has none of the kind that is wanted, or one with a coordinate that is not a number.
    [[nodiscard]] std::unique_ptr<OGRGeometry> shape();
    /// After the last row: warns of those that had no shape.
    void warn_of_shapeless(const std::string& noun) const;

    [[nodiscard]] InputPlace place(Field field) const override;

private:
    bool read_row() override;
    void add_tag_columns(std::vector<std::string>& header, const std::string& tags);
    void settle_coordinates(const SystemChoice& choice, Reading& reading);
    void apply_filter();
    [[nodiscard]] bool passes_filter() const;
    void learn_decimal_mark();

    const PrepareOptions* options_;
    Layer::Holds holds_;
    std::unique_ptr<Rows> rows_;
    Transform to_degrees_;
    std::vector<std::string> texts_;
    Field other_tags_;
    std::size_t own_columns_ = 0;
    std::string where_;
    Field filtered_;  ///< By a filter such as `kind=hospital,clinic`.
    std::vector<std::string> words_;
    bool on_row_ = false;
    std::size_t of_other_kinds_ = 0;
    std::size_t shapeless_ = 0;
    std::string first_shapeless_;
};

}  // namespace spih::planner
