// GraphML, as OSMnx and networkx save it.
#include <algorithm>
#include <pugixml.hpp>
#include <string>
#include <unordered_map>
#include <utility>

#include "formats/formats.hpp"
#include "formats/record_table.hpp"
#include "spih/detail/io/encoding.hpp"
#include "support/geometry.hpp"

namespace spih::planner {
namespace {

/// Takes the root's namespace prefix off every element that has it. It stops at one that is nested too deep.
class PrefixRemover : public pugi::xml_tree_walker {
public:
    explicit PrefixRemover(std::string_view root) : prefix_(root.substr(0, root.find(':') + 1)) {}

private:
    bool for_each(pugi::xml_node& node) override {
        if (const std::string_view name = node.name(); !prefix_.empty() && name.starts_with(prefix_))
            node.set_name(std::string(name.substr(prefix_.size())).c_str());
        return std::cmp_less(depth(), detail::limits::nesting);
    }

    std::string prefix_;
};

/// A checked document. Each element can be read as a record, under the names that the keys declare.
class GraphmlDocument {
public:
    explicit GraphmlDocument(const detail::TextFile& file) : file_(&file) {
        const auto result =
            xml_.load_buffer(file.text.data(), file.text.size(), pugi::parse_default, pugi::encoding_utf8);
        if (result.status == pugi::status_out_of_memory) throw std::bad_alloc();
        if (!result)
            throw InputError({file.name, line_at(result.offset)},
                             std::string("this is not valid XML: ") + result.description() + ".");
        if (PrefixRemover walker(xml_.document_element().name()); !xml_.traverse(walker))
            throw InputError({file.name}, "it is nested deeper than the limit of 64 levels.");
        if (!graph()) throw InputError({file.name}, "there is no <graph> inside a <graphml>.");
        if (const auto second = graph().next_sibling("graph"))
            refuse(second, "there is a second graph. Save one to a file.");
        if (const auto hyperedge = graph().child("hyperedge")) refuse(hyperedge, "a hyperedge is not a road.");
        for (const pugi::xml_node key : xml_.child("graphml").children("key")) {
            names_[key.attribute("id").value()] = name_of_key(key);
        }
    }

    [[nodiscard]] pugi::xml_node graph() const { return xml_.child("graphml").child("graph"); }

    [[nodiscard]] bool declares(std::string_view name) const {
        return std::any_of(names_.begin(), names_.end(), [&](const auto& key) { return key.second == name; });
    }

    [[nodiscard]] std::string data(pugi::xml_node element, std::string_view name) {
        for (const pugi::xml_node data : element.children("data")) {
            if (name_of_data(data) == name) return content_of(data);
        }
        return "";
    }

    [[nodiscard]] std::string attribute(pugi::xml_node element, const char* name) {
        return text_of(element, element.attribute(name).value());
    }

    /// `reserved` are the columns that the element's attributes fill, and so its data may not.
    void add_record(RecordTable& table, pugi::xml_node element, std::string_view reserved) {
        if (element.child("graph")) refuse(element, "it holds a graph of its own. Flatten the groups first.");
        table.add_record(line_at(element.offset_debug()));
        for (const pugi::xml_node data : element.children("data")) {
            const std::string& name = name_of_data(data);
            if (!detail::is_among(detail::header_key(name), reserved)) table.set(name, content_of(data));
        }
    }

    void set_defaults(RecordTable& table, std::string_view kind, std::string_view reserved) {
        for (const pugi::xml_node key : xml_.child("graphml").children("key")) {
            const std::string_view domain = key.attribute("for").as_string("all");
            const std::string name = name_of_key(key);
            if (!key.child("default") || (domain != kind && domain != "all") ||
                detail::is_among(detail::header_key(name), reserved))
                continue;
            std::string value = content_of(key.child("default"));
            if (value.size() > detail::limits::default_bytes)
                refuse(key, "a default is longer than the limit of 1 KiB.");
            table.set_default(name, std::move(value));
        }
    }

private:
    std::string name_of_key(pugi::xml_node key) {
        return attribute(key, key.attribute("attr.name").empty() ? "id" : "attr.name").substr(0, 256);
    }

    const std::string& name_of_data(pugi::xml_node data) {
        const auto name = names_.find(data.attribute("key").value());
        if (name == names_.end()) refuse(data, "no <key> declares " + detail::quote(attribute(data, "key")) + ".");
        return name->second;
    }

    /// A comment or a CDATA section cuts an element's text into pieces.
    std::string content_of(pugi::xml_node element) {
        std::string text;
        for (const pugi::xml_node piece : element.children()) text += piece.value();
        return text_of(element, text);
    }

    /// A character reference can name a letter that does not exist.
    std::string text_of(pugi::xml_node element, std::string_view text) {
        if (detail::valid_utf8_size(text) < text.size()) refuse(element, "a character reference is not valid Unicode.");
        return std::string(detail::trim(text));
    }

    /// Counts on from the last call, so that a pass through the document is linear.
    std::size_t line_at(std::ptrdiff_t offset) {
        const auto at = static_cast<std::size_t>(std::clamp<std::ptrdiff_t>(offset, 0, std::ssize(file_->text)));
        if (at < counted_) counted_ = line_ends_ = 0;
        line_ends_ += detail::count_line_ends(std::string_view(file_->text).substr(counted_, at - counted_));
        counted_ = at;
        return line_ends_ + 1;
    }

    [[noreturn]] void refuse(pugi::xml_node element, const std::string& cause) {
        throw InputError({file_->name, line_at(element.offset_debug())}, cause);
    }

    const detail::TextFile* file_;
    pugi::xml_document xml_;
    std::unordered_map<std::string, std::string> names_;  ///< By a key's id.
    std::size_t counted_ = 0;
    std::size_t line_ends_ = 0;
};

void read_graphml_nodes(GraphmlDocument& document, RecordTable& table, NodeList& nodes) {
    document.set_defaults(table, "node", "id");
    for (const pugi::xml_node node : document.graph().children("node")) {
        document.add_record(table, node, "id");
        table.set("id", document.attribute(node, "id"));
    }
    table.seal();
    if (!table.empty()) nodes.read(table);
}

/// OSMnx's id only tells parallel edges apart, and so repeats.
bool graphml_ids_repeat(pugi::xml_node graph) {
    Names seen;
    const auto edges = graph.children("edge");
    return std::any_of(edges.begin(), edges.end(), [&](pugi::xml_node edge) {
        return !edge.attribute("id").empty() && !seen.insert(edge.attribute("id").value()).second;
    });
}

/// In an undirected graph, OSMnx keeps the way that a one-way street runs in its data. Empty for any other edge.
std::string start_of_one_way(GraphmlDocument& document, pugi::xml_node edge) {
    if (!detail::is_among(detail::lower_case(document.data(edge, "oneway")), "true yes 1")) return "";
    const std::string from = document.data(edge, "from");
    return from == document.attribute(edge, "source") || from == document.attribute(edge, "target") ? from : "";
}

/// A `start` that is not empty makes the edge one-way from there.
void set_graphml_ends(RecordTable& table, const std::string& from, const std::string& to, const std::string& start) {
    const bool turned = !start.empty() && start == to;
    if (!start.empty()) table.set("directed", "true");
    table.set("from", turned ? to : from);
    table.set("to", turned ? from : to);
}

void add_graphml_edges(GraphmlDocument& document, RecordTable& table) {
    constexpr std::string_view reserved = "from to directed";
    const bool directed = document.attribute(document.graph(), "edgedefault") != "undirected";
    const bool ids_repeat = graphml_ids_repeat(document.graph());
    const bool ids_in_data = document.declares("id") && !ids_repeat;
    const bool keeps_ends =
        !directed && document.declares("from") && document.declares("to") && document.declares("oneway");
    const bool keeps_directed = document.declares("directed");  // It is compared, like any such column.
    const bool keyed = document.declares("key");
    if (document.graph().attribute("edgedefault").empty())
        table.warn("direction",
                   "its graph has no edgedefault, so edges were read as one-way. Say directed or undirected.");
    if (ids_repeat) table.note("its edge ids repeat, so links are named SOURCE-TARGET-ID.");
    for (const char* column : {"from", "to"}) table.set_default(column, "");
    table.set_default("directed", directed ? "true" : "false");
    document.set_defaults(table, "edge", reserved);
    for (const pugi::xml_node edge : document.graph().children("edge")) {
        document.add_record(table, edge, reserved);
        const std::string from = document.attribute(edge, "source");
        const std::string to = document.attribute(edge, "target");
        const std::string id = document.attribute(edge, "id");
        if (!id.empty() && !(ids_in_data && !document.data(edge, "id").empty()))
            table.set("id", ids_repeat ? from + "-" + to + "-" + id : id);
        if (!keyed && detail::is_digits(id)) table.set("key", id);
        set_graphml_ends(table, from, to, keeps_ends ? start_of_one_way(document, edge) : "");
        if (!edge.attribute("directed").empty()) table.set("directed", document.attribute(edge, "directed"));
        if (keeps_directed) table.set("is_oneway", document.data(edge, "directed"));
    }
    table.seal();
}

}  // namespace

LinkSource open_graphml(const detail::TextFile& file, NodeList& nodes, detail::Reading& reading) {
    GraphmlDocument document(file);
    RecordTable node_table(file.name, "line", detail::role::nodes, reading);
    read_graphml_nodes(document, node_table, nodes);
    auto links = std::make_unique<RecordTable>(file.name, "line", detail::role::network, reading);
    add_graphml_edges(document, *links);
    std::string crs = canonical_crs(document.data(document.graph(), "crs"));
    // OSMnx names the system whenever it projects a graph.
    if (crs.empty() && document.declares("osmid")) crs = longitude_latitude;
    return {.table = std::move(links), .crs = crs};
}

}  // namespace spih::planner
