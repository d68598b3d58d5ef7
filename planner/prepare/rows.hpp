// Where a layer's rows and shapes come from: a file that GDAL reads, or a list in a CSV or a workbook.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "maps/layer.hpp"
#include "prepare/options.hpp"
#include "spih/detail/io/encoding.hpp"
#include "spih/detail/io/table.hpp"

namespace spih::planner {

class Rows {
public:
    virtual ~Rows() = default;

    [[nodiscard]] virtual const std::vector<std::string>& header() const = 0;
    /// As the file claims it, or null.
    [[nodiscard]] virtual const OGRSpatialReference* system() const = 0;
    /// Of a list. Nothing for a layer, whose numbers have decimal points.
    [[nodiscard]] virtual std::optional<char> separator() const { return std::nullopt; }
    /// The columns that hold a list's coordinates.
    [[nodiscard]] virtual std::vector<detail::Field> coordinates() const { return {}; }

    /// Keeps the rows that pass an SQL condition, and starts again. Returns false if it cannot be applied.
    [[nodiscard]] virtual bool filter(const std::string& condition) = 0;
    virtual void rewind() = 0;
    [[nodiscard]] virtual bool next() = 0;

    virtual void read_cells(std::vector<std::string>& cells) const = 0;
    /// In the file's own system. Null if the row has none that can be read.
    [[nodiscard]] virtual std::unique_ptr<OGRGeometry> shape() = 0;
    [[nodiscard]] virtual std::string id() const = 0;
    [[nodiscard]] virtual InputPlace place() const = 0;
};

/// `file` is a path or `PATH:LAYER`. `usual_names` pick one of several layers or sheets.
[[nodiscard]] std::unique_ptr<Rows> open_rows(const std::string& file, Layer::Holds holds, std::string_view usual_names,
                                              const PrepareOptions& options, detail::Reading& reading);

/// A CSV, perhaps zipped, or a sheet of a workbook. Nothing for any other kind of file.
[[nodiscard]] std::optional<detail::TextFile> read_list(const std::string& file, std::string_view usual_names,
                                                        detail::Reading& reading);

}  // namespace spih::planner
