#include "prepare/link_tables.hpp"

#include <algorithm>
#include <utility>

#include "prepare/table_text.hpp"
#include "support/option_ids.hpp"

namespace spih::planner {
namespace {

using detail::escape_csv_cell;

/// With more links, a straight one has no geometry, as its nodes say as much in a third of the space.
constexpr std::size_t most_links_drawn = 500'000;

std::string cost_text(double cost) { return decimal(cost, 3); }

std::string line_wkt(const Line& line) {
    std::string text = "\"LINESTRING (";
    for (const Point& point : line) text += degrees_text(point.x) + " " + degrees_text(point.y) + ",";
    text.back() = ')';
    return text + '"';
}

double damaged_minutes(const RoadLink& link, const Road& road, const Damage& damage, double slow_speed) {
    if (damage.closed) return infinity<double>;
    return minutes_for(link.metres, road.speed) +
           (minutes_for(damage.slow_metres, slow_speed) - minutes_for(damage.slow_metres, road.speed));
}

class EdgesWriter {
public:
    EdgesWriter(const LinkNetwork& network, const Damages& damages, const Prices& prices, const PrepareOptions& options)
        : network_(&network),
          damages_(&damages),
          projects_(network),
          repairs_(repair_costs(network, damages, prices.rates, options.rates)),
          has_projects_(projects_.any_named() || !prices.improvements.empty()),
          text_(
              std::string("id,from,to,length,upgraded_length,cost,directed,name,class,km,damaged_km,hazard,feature,") +
              (has_projects_ ? "project,option,geometry" : "geometry")) {}

    void add_roads(double slow_speed) {
        const std::vector<double> costs = projects_.totals(repairs_);
        for (std::size_t id = 0; id < costs.size(); ++id) {
            const RoadLink& link = network_->links[id];
            const Road& road = network_->roads[link.road];
            const Damage& damage = (*damages_)[id];
            add_link(id, {damaged_minutes(link, road, damage, slow_speed), minutes_for(link.metres, road.speed),
                          damage.any() ? costs[id] : 0, damage.any() ? projects_.name(id) : ""});
        }
    }

    void add_connectors(const std::vector<Connector>& connectors) {
        std::size_t id = network_->links.size();
        for (const auto& [from, to, kind, length, minutes] : connectors) {
            text_.add_cells({std::to_string(++id), escape_csv_cell(from), escape_csv_cell(to), minutes_text(minutes),
                             minutes_text(minutes), "0", "true", "", kind, km_text(length), "0", "0", ""});
            has_projects_ ? text_.add_row({"", "", ""}) : text_.add_row({""});
        }
    }

    /// It is offered wherever it is faster. On a damaged link it includes the repair. Returns for how many links.
    std::size_t add_improvement(const Improvement& improvement) {
        std::vector<double> speeds(repairs_.size());
        std::vector<double> costs(repairs_.size());
        for (std::size_t id = 0; id < costs.size(); ++id) {
            const RoadLink& link = network_->links[id];
            const Road& road = network_->roads[link.road];
            const double speed = improvement.speeds.find(road.road_class).value_or(0);
            if (road.ferry || speed <= road.speed) continue;
            speeds[id] = speed;
            costs[id] = repairs_[id] + link.metres / 1000 * improvement.rates.find(road.road_class).value_or(0);
        }
        costs = projects_.totals(std::move(costs));
        for (std::size_t id = 0; id < costs.size(); ++id) {
            if (speeds[id] == 0) continue;
            const std::string project = projects_.name(id);
            add_link(id, {infinity<double>, minutes_for(network_->links[id].metres, speeds[id]), costs[id],
                          option_id(project.empty() ? std::to_string(id + 1) : project, improvement.name),
                          improvement.name});
        }
        return speeds.size() - static_cast<std::size_t>(std::count(speeds.begin(), speeds.end(), 0.0));
    }

    [[nodiscard]] std::string finish() const { return text_.finish(); }

private:
    struct Terms {
        double minutes;
        double upgraded_minutes;
        double cost;
        std::string project;
        std::string option{};
    };

    void add_link(std::size_t id, const Terms& terms) {
        const RoadLink& link = network_->links[id];
        const Road& road = network_->roads[link.road];
        const Damage& damage = (*damages_)[id];
        const std::string number = std::to_string(id + 1);
        text_.add_cells(
            {terms.option.empty() ? number : escape_csv_cell(option_id(number, terms.option)),
             escape_csv_cell(network_->nodes[link.from].id), escape_csv_cell(network_->nodes[link.to].id),
             minutes_text(terms.minutes), minutes_text(terms.upgraded_minutes), cost_text(terms.cost),
             link.directed ? "true" : "false",
             escape_csv_cell(link.structure == detail::none ? road.name : network_->structures[link.structure].name),
             escape_csv_cell(road.road_class), km_text(link.metres), km_text(damage.metres()),
             decimal(damage.hazard, 3), road.feature});
        if (has_projects_) text_.add_cells({escape_csv_cell(terms.project), escape_csv_cell(terms.option)});
        text_.add_row({link.line.size() == 2 && network_->links.size() > most_links_drawn ? "" : line_wkt(link.line)});
    }

    const LinkNetwork* network_;
    const Damages* damages_;
    Projects projects_;
    std::vector<double> repairs_;
    bool has_projects_;
    TableText text_;
};

/// For each flood and link, what its project costs to protect against that flood and the commoner ones.
std::vector<std::vector<double>> protection_costs(const LinkNetwork& network, const Projects& projects,
                                                  const std::vector<Damages>& damages, const Prices& prices,
                                                  const PrepareOptions& options) {
    std::vector<std::vector<double>> levels;
    std::vector<double> dearest(network.links.size());
    for (const Damages& flood : damages) {
        const std::vector<double> costs = repair_costs(network, flood, prices.rates, options.rates);
        for (std::size_t id = 0; id < costs.size(); ++id) dearest[id] = std::max(dearest[id], costs[id]);
        levels.push_back(projects.totals(dearest));
    }
    return levels;
}

}  // namespace

std::string edges_table(const LinkNetwork& network, const Damages& damages, const TripEnds& ends, const Prices& prices,
                        const PrepareOptions& options, Reading& reading) {
    EdgesWriter writer(network, damages, prices, options);
    writer.add_roads(options.slow_speed);
    writer.add_connectors(ends.connectors);
    for (const Improvement& improvement : prices.improvements) {
        const std::size_t links = writer.add_improvement(improvement);
        const std::string option = "the option " + detail::quote(improvement.name);
        if (links > 0) {
            reading.notes.push_back(
                detail::note_on(options.improvements, option + " would speed up " + counted(links, "link") + "."));
        } else {
            reading.warn("options", options.improvements,
                         option + " speeds up no road. Do its classes match the roads'? See --column class=HEADER.");
        }
    }
    return writer.finish();
}

std::vector<PreparedFile> scenario_tables(const LinkNetwork& network, const std::vector<Flood>& floods,
                                          const std::vector<Damages>& damages, const Prices& prices,
                                          const PrepareOptions& options) {
    const Projects projects(network);
    const std::vector<std::vector<double>> costs = protection_costs(network, projects, damages, prices, options);
    std::vector<PreparedFile> files;
    TableText probabilities("scenario,probability");
    for (std::size_t flood = 0; flood < floods.size(); ++flood) {
        TableText text("id,option,length,upgraded_length,cost,project,damaged_km,hazard");
        for (std::size_t id = 0; id < network.links.size(); ++id) {
            const RoadLink& link = network.links[id];
            const Road& road = network.roads[link.road];
            const Damage& damage = damages[flood][id];
            const std::string number = std::to_string(id + 1);
            for (std::size_t level = flood; damage.any() && level < floods.size(); ++level) {
                // Nobody would choose a level where the next one costs no more.
                if (level + 1 < floods.size() && costs[level + 1][id] == costs[level][id]) continue;
                const std::string option = floods[level].name();
                const std::string project = projects.name(id);
                text.add_row({number, option, minutes_text(damaged_minutes(link, road, damage, options.slow_speed)),
                              minutes_text(minutes_for(link.metres, road.speed)), cost_text(costs[level][id]),
                              escape_csv_cell(option_id(project.empty() ? number : project, option)),
                              km_text(damage.metres()), decimal(damage.hazard, 3)});
            }
        }
        files.push_back({scenario_file(floods[flood].name()), text.finish()});
        const double rarer = flood + 1 < floods.size() ? 1 / floods[flood + 1].years.value_or(1) : 0;
        probabilities.add_row({floods[flood].name(), decimal(1 / floods[flood].years.value_or(1) - rarer, 12)});
    }
    files.push_back({probabilities_file, probabilities.finish()});
    return files;
}

}  // namespace spih::planner
