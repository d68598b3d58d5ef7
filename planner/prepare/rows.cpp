#include "prepare/rows.hpp"

#include <ogr_p.h>

#include <algorithm>
#include <array>
#include <filesystem>
#include <utility>

#include "maps/archive.hpp"
#include "maps/convert.hpp"
#include "prepare/attributes.hpp"
#include "prepare/cells.hpp"
#include "spih/detail/io/csv.hpp"
#include "spih/detail/io/wkb.hpp"
#include "support/layer_path.hpp"

namespace spih::planner {
namespace {

constexpr std::string_view workbook_extensions = ".xlsx .xlsm .xls .ods";

class LayerRows : public Rows {
public:
    LayerRows(const std::string& file, Layer::Holds holds, std::string_view usual_names)
        : layer_(file, holds, usual_names) {}

    [[nodiscard]] const std::vector<std::string>& header() const override { return layer_.header(); }
    [[nodiscard]] const OGRSpatialReference* system() const override { return layer_.system(); }
    bool filter(const std::string& condition) override { return layer_.filter(condition); }
    void rewind() override { layer_.rewind(); }
    bool next() override { return (feature_ = layer_.next()) != nullptr; }

    void read_cells(std::vector<std::string>& cells) const override {
        for (int field = 0; field < feature_->GetFieldCount(); ++field)
            cells[static_cast<std::size_t>(field)] = cell_text(*feature_, field);
    }

    std::unique_ptr<OGRGeometry> shape() override { return layer_.shape(); }
    [[nodiscard]] std::string id() const override { return std::to_string(feature_->GetFID()); }
    [[nodiscard]] InputPlace place() const override { return {layer_.file() + ", feature " + id()}; }

private:
    Layer layer_;
    const OGRFeature* feature_ = nullptr;
};

/// Beside the names that `solve` knows for a node's coordinates.
constexpr detail::KnownColumn list_x{"longitude", "lon lng long longitud londd longdd gpslongitude gpslon",
                                     "pointx xcoordinate coordx utmx east"};
constexpr detail::KnownColumn list_y{"latitude", "lat latitud latdd gpslatitude gpslat",
                                     "pointy ycoordinate coordy utmy north"};
constexpr std::array list_columns{detail::column::x,        detail::column::y,          list_x, list_y,
                                  detail::column::geometry, detail::KnownColumn{"name"}};
constexpr detail::Role list_role{"list", list_columns};

/// In well-known text or binary, or GeoJSON.
std::unique_ptr<OGRGeometry> shape_in_cell(std::string_view cell) {
    if (detail::lower_case(cell.substr(0, 5)) == "srid=") detail::take_until(cell, ';');
    const std::string text(cell);
    OGRGeometry* shape = nullptr;
    if (text.starts_with('{')) {
        shape = OGRGeometryFactory::createFromGeoJson(text.c_str());
    } else if (text.starts_with('0')) {
        shape = OGRGeometryFromHexEWKB(text.c_str(), nullptr, 0);
    } else {
        OGRGeometryFactory::createFromWkt(text.c_str(), nullptr, &shape);
    }
    return std::unique_ptr<OGRGeometry>(shape);
}

/// An SQL condition on the rows of a table of text.
class Condition {
public:
    /// `numeric` says which columns are compared as numbers.
    Condition(const detail::Table& table, const std::vector<bool>& numeric, const std::string& text)
        : columns_(OGRFeatureDefn::CreateFeatureDefn()) {
        columns_->Reference();
        for (std::size_t at = 0; at < numeric.size(); ++at) {
            OGRFieldDefn column(table.header()[at].c_str(), numeric[at] ? OFTReal : OFTString);
            columns_->AddFieldDefn(&column);
        }
        CPLErrorReset();
        is_sound_ = query_.Compile(columns_.get(), text.c_str()) == OGRERR_NONE;
    }

    [[nodiscard]] bool is_sound() const { return is_sound_; }

    [[nodiscard]] bool holds(const detail::Table& table) {
        OGRFeature row(columns_.get());
        row.SetFID(static_cast<GIntBig>(table.row()));
        for (std::size_t at = 0; at < table.header().size(); ++at) {
            const int field = static_cast<int>(at);
            const std::string_view cell = detail::trim(table.cell(at));
            if (columns_->GetFieldDefn(field)->GetType() == OFTString) {
                row.SetField(field, std::string(cell).c_str());
            } else if (const auto number = detail::parse_number(cell)) {
                row.SetField(field, *number);
            }
        }
        return query_.Evaluate(&row) != 0;
    }

private:
    struct Release {
        void operator()(OGRFeatureDefn* columns) const { columns->Release(); }
    };

    std::unique_ptr<OGRFeatureDefn, Release> columns_;
    OGRFeatureQuery query_;
    bool is_sound_ = false;
};

class ListRows : public Rows {
public:
    ListRows(detail::TextFile file, Layer::Holds holds, const PrepareOptions& options, detail::Reading& reading)
        : file_(std::move(file)) {
        for (const Attribute& axis : {attribute::x, attribute::y}) {
            if (auto header = chosen_column(options, axis))
                own_.choices.push_back({"", std::string(axis.name), *header});
        }
        table_.emplace(file_, list_role, own_);
        reading.notes.insert(reading.notes.end(), own_.notes.begin(), own_.notes.end());
        if (holds == Layer::Holds::places) find_coordinates();
        if (!x_ || !y_) shape_ = first_of({detail::column::geometry});
        for (std::size_t at = 0; at < header().size() && !shape_ && !(x_ && y_); ++at) {
            if (header()[at].starts_with("_WKT")) shape_ = at;
        }
        if (!shape_ && holds != Layer::Holds::places) {
            throw InputError({file_.name}, std::string("it has no layer of ") +
                                               (holds == Layer::Holds::lines ? "lines" : "areas") +
                                               ": there is no column geometry or wkt.");
        }
        if (!shape_ && !(x_ && y_))
            table_->refuse_missing(x_ ? "y" : "x", "A list of places needs lon and lat, or x and y. ");
        find_system();
    }

    [[nodiscard]] const std::vector<std::string>& header() const override { return table_->header(); }
    [[nodiscard]] const OGRSpatialReference* system() const override { return system_ ? &*system_ : nullptr; }

    [[nodiscard]] std::optional<char> separator() const override {
        return detail::find_layout(file_.text, list_role, own_).separator;
    }

    [[nodiscard]] std::vector<detail::Field> coordinates() const override {
        return shape_ ? std::vector<detail::Field>{} : std::vector{x_, y_};
    }

    bool filter(const std::string& text) override {
        std::vector<bool> numeric(header().size(), true);
        for (rewind(); table_->next();) {
            for (std::size_t at = 0; at < numeric.size(); ++at)
                numeric[at] = numeric[at] && (!table_->has_value(at) || detail::parse_number(table_->cell(at)));
        }
        rewind();
        condition_.emplace(*table_, std::vector<bool>(numeric.size()), text);
        if (!condition_->is_sound()) condition_.emplace(*table_, numeric, text);
        return condition_->is_sound();
    }

    void rewind() override { table_.emplace(file_, list_role, own_); }

    bool next() override {
        while (table_->next()) {
            if (!condition_ || condition_->holds(*table_)) return true;
        }
        return false;
    }

    void read_cells(std::vector<std::string>& cells) const override {
        for (std::size_t at = 0; at < header().size(); ++at)
            cells[at] = at == shape_ ? "" : detail::trim(table_->cell(at));
    }

    std::unique_ptr<OGRGeometry> shape() override {
        if (shape_) return shape_in_cell(detail::trim(table_->cell(shape_)));
        const std::optional<double> x = coordinate(x_, Axis::east);
        const std::optional<double> y = coordinate(y_, Axis::north);
        return x && y ? std::make_unique<OGRPoint>(*x, *y) : nullptr;
    }

    [[nodiscard]] std::string id() const override { return std::to_string(table_->row()); }
    [[nodiscard]] InputPlace place() const override { return table_->place({}); }

private:
    /// A list may have both degrees and metres, so the first name that it has is taken.
    [[nodiscard]] detail::Field first_of(std::initializer_list<detail::KnownColumn> columns) const {
        for (const detail::KnownColumn& column : columns) {
            const std::string keys =
                detail::header_key(column.name) + " " + std::string(column.synonyms) + " " + std::string(column.rarer);
            for (std::string_view rest = keys; !rest.empty();) {
                const std::string_view key = detail::take_word(rest);
                if (const detail::Field field = key.empty() ? detail::Field{} : table_->with_key(key)) return field;
            }
        }
        return {};
    }

    /// The layers share `--column x=`, so a list need not have it.
    void find_coordinates() {
        const detail::KnownColumn longitude{list_x.name, list_x.synonyms};
        const detail::KnownColumn latitude{list_y.name, list_y.synonyms};
        x_ = table_->find_chosen(detail::column::x).value_or(first_of({longitude, detail::column::x, list_x}));
        y_ = table_->find_chosen(detail::column::y).value_or(first_of({latitude, detail::column::y, list_y}));
        // A survey's export has such names as _site_longitude.
        for (std::size_t at = 0; at < header().size(); ++at) {
            if (!x_ && table_->key(at).find("longitud") != std::string::npos) x_ = at;
            if (!y_ && table_->key(at).find("latitud") != std::string::npos) y_ = at;
        }
    }

    void find_system() {
        std::filesystem::path beside = file_.name;
        if (std::error_code ignored; std::filesystem::is_regular_file(beside.replace_extension(".prj"), ignored)) {
            system_ = system_named(detail::read_bytes(beside));
        } else if (!shape_ && table_->key(y_.value_or(0)).find("lat") != std::string::npos) {
            system_ = system_named("EPSG:4326");
        } else if (shape_ && table_->next()) {
            if (const auto code = detail::srid_of(table_->cell(shape_))) system_ = system_named(std::to_string(code));
            rewind();
        }
    }

    [[nodiscard]] std::optional<double> coordinate(detail::Field field, Axis axis) const {
        const std::string_view cell = detail::trim(table_->cell(field));
        const auto grouped = detail::parse_grouped(cell);  // Metres, such as 9 888 764.
        const bool is_angle = grouped && grouped->ambiguous;
        return grouped && !is_angle ? detail::parse_number(grouped->plain) : parse_coordinate(cell, axis);
    }

    detail::TextFile file_;
    detail::Reading own_;  ///< A list is read more than once, and its notes count only the first time.
    std::optional<detail::CsvTable> table_;
    std::optional<Condition> condition_;
    std::optional<OGRSpatialReference> system_;
    detail::Field x_, y_, shape_;
};

/// The one sheet of a workbook that has positions, as `PATH:SHEET`. Else the file as it was named.
std::string sheet_with_places(const std::string& file, const PrepareOptions& options) {
    if (!detail::is_among(extension_of(file), workbook_extensions)) return file;
    const GDALDatasetUniquePtr workbook(GDALDataset::Open(file.c_str(), GDAL_OF_VECTOR));
    if (!workbook || workbook->GetLayerCount() < 2) return file;
    std::vector<std::string> sheets;
    for (OGRLayer* sheet : workbook->GetLayers()) {
        const std::string name = file + ":" + sheet->GetName();
        detail::Reading ignored;
        try {
            const ListRows rows({file, layer_as_csv({name}).text}, Layer::Holds::places, options, ignored);
            sheets.push_back(name);
        } catch (const InputError&) {
            continue;  // Notes, or an empty sheet.
        }
    }
    return sheets.size() == 1 ? sheets.front() : file;
}

bool has_overlong_line(std::string_view text) {
    while (!text.empty()) {
        if (detail::take_line(text).size() >= detail::limits::line_bytes) return true;
    }
    return false;
}

}  // namespace

std::optional<detail::TextFile> read_list(const std::string& file, std::string_view usual_names,
                                          detail::Reading& reading) {
    constexpr std::string_view text_extensions = ".csv .tsv .txt";
    const auto [path, name] = split_layer_path(file);
    const std::string extension = extension_of(path);
    if (std::error_code ignored; !std::filesystem::exists(path, ignored))
        throw InputError({path}, "there is no such file.");
    if (detail::is_among(extension, workbook_extensions))
        return detail::TextFile{path, layer_as_csv({file, std::string(usual_names)}).text};
    if (detail::is_among(extension, text_extensions)) return detail::read_text(path, reading.notes);
    if (!detail::is_among(extension, ".zip .gz")) return std::nullopt;
    const std::vector<std::string> all = members_of(path, ".csv .tsv .shp .gpkg .geojson .gdb .fgb .kml");
    const std::vector<std::string> members = members_named(all, name);
    if (members.size() != 1 || !detail::is_among(extension_of(members[0]), text_extensions)) return std::nullopt;
    return detail::decode(path, read_member(path, members[0]), reading.notes);
}

std::unique_ptr<Rows> open_rows(const std::string& file, Layer::Holds holds, std::string_view usual_names,
                                const PrepareOptions& options, detail::Reading& reading) {
    std::optional<detail::TextFile> list =
        read_list(holds == Layer::Holds::places ? sheet_with_places(file, options) : file, usual_names, reading);
    // An outline can be longer than a table's line may be. GDAL reads those.
    if (!list || has_overlong_line(list->text)) return std::make_unique<LayerRows>(file, holds, usual_names);
    return std::make_unique<ListRows>(std::move(*list), holds, options, reading);
}

}  // namespace spih::planner
