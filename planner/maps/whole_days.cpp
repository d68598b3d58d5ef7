#include "maps/whole_days.hpp"

#include <cpl_minixml.h>

#include <cmath>
#include <string_view>

#include "spih/detail/io/numbers.hpp"

namespace spih::planner {
namespace {

CPLXMLTreeCloser workbook_part(const std::string& workbook, const std::string& part) {
    CPLXMLTreeCloser tree(CPLParseXMLFile(("/vsizip/{" + workbook + "}" + part).c_str()));
    CPLStripXMLNamespace(tree.get(), nullptr, TRUE);
    return tree;
}

CPLXMLNode* first_child(CPLXMLNode* tree, const char* path) {
    CPLXMLNode* const parent = tree == nullptr ? nullptr : CPLGetXMLNode(tree, path);
    return parent == nullptr ? nullptr : parent->psChild;
}

/// The attribute `wanted` of the sibling whose attribute `key` has this value.
std::string sibling_attribute(const CPLXMLNode* node, const char* key, const std::string& value, const char* wanted) {
    while (node != nullptr && value != CPLGetXMLValue(node, key, "")) node = node->psNext;
    return node == nullptr ? "" : CPLGetXMLValue(node, wanted, "");
}

std::string column_letters(std::size_t column) {
    constexpr std::size_t letters = 26;
    return (column < letters ? "" : column_letters(column / letters - 1)) + static_cast<char>('A' + column % letters);
}

}  // namespace

std::string WholeDays::restore(std::string cell, std::int64_t row, std::size_t column) {
    const auto time = detail::parse_clock(cell, false);
    if (!time || !detail::lower_case(workbook_).ends_with(".xlsx")) return cell;
    if (!numbers_) read_sheet();
    const auto stored = numbers_->find(column_letters(column) + std::to_string(row));
    if (stored == numbers_->end()) return cell;
    constexpr double seconds_per_day = 86400;
    return detail::number_text(std::round(stored->second - time->seconds / seconds_per_day)) + " days " + cell;
}

void WholeDays::read_sheet() {
    numbers_.emplace();
    const CPLXMLTreeCloser index = workbook_part(workbook_, "/xl/workbook.xml");
    const CPLXMLTreeCloser parts = workbook_part(workbook_, "/xl/_rels/workbook.xml.rels");
    const std::string id = sibling_attribute(first_child(index.get(), "=workbook.sheets"), "name", sheet_, "id");
    const std::string part = sibling_attribute(first_child(parts.get(), "=Relationships"), "Id", id, "Target");
    const CPLXMLTreeCloser sheet = workbook_part(workbook_, part.starts_with('/') ? part : "/xl/" + part);
    for (const CPLXMLNode* row = first_child(sheet.get(), "=worksheet.sheetData"); row != nullptr; row = row->psNext) {
        for (const CPLXMLNode* cell = row->psChild; cell != nullptr; cell = cell->psNext) {
            const bool formatted_number = CPLGetXMLValue(cell, "s", nullptr) != nullptr &&
                                          std::string_view(CPLGetXMLValue(cell, "t", "n")) == "n";
            const double number =
                formatted_number ? detail::parse_number(CPLGetXMLValue(cell, "v", "")).value_or(0) : 0;
            if (number >= 1) numbers_->emplace(CPLGetXMLValue(cell, "r", ""), number);
        }
    }
}

}  // namespace spih::planner
