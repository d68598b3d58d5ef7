#include "study/sample.hpp"

#include <algorithm>
#include <array>
#include <cerrno>
#include <fstream>
#include <random>
#include <system_error>
#include <utility>

#include "input/choices.hpp"
#include "spih/detail/io/csv.hpp"
#include "spih/detail/io/encoding.hpp"
#include "spih/detail/io/links.hpp"
#include "spih/detail/support/random.hpp"

namespace spih::planner {
namespace {

constexpr detail::KnownColumn damage_chance{"probability",
                                            "damageprobability failureprobability probabilityofdamage pdamage"};
constexpr detail::KnownColumn survival_chance{"survival_probability", "survival"};
constexpr std::array hazard_columns{detail::column::link_id,
                                    detail::column::from,
                                    detail::column::to,
                                    detail::column::directed,
                                    detail::column::project,
                                    detail::column::cost,
                                    detail::column::damaged_length,
                                    detail::column::upgraded_length,
                                    damage_chance,
                                    survival_chance};
constexpr detail::Role hazard_role{"table", hazard_columns};

/// A link's row in a scenario that damages it, up to the cost.
struct Hazard {
    std::string cells;
    double probability = 0;
    double cost = 0;
    std::uint32_t project = detail::none;
};

/// A table of hazards, as the header and the rows of an upgrades file.
class HazardTable {
public:
    explicit HazardTable(detail::Table& table) : table_(&table) {
        namespace column = detail::column;
        if (!table.find(column::link_id) && !(table.find(column::from) && table.find(column::to))) {
            table.refuse_missing("id", "A link is named by id, or by from and to. ");
        }
        for (const detail::KnownColumn& copied :
             {column::link_id, column::from, column::to, column::directed, column::project}) {
            if (!table.find(copied)) continue;
            copied_.push_back(table.find(copied));
            header_ += std::string(copied.name) + ',';
        }
        header_ += "length,upgraded_length,cost\n";
        find_numbers();
        while (table.next()) hazards_.push_back(read_hazard());
        if (hazards_.empty()) throw InputError({table.name()}, "there are no links in it.");
        // A scenario may draw any of a project's rows, so each row carries the cost.
        for (Hazard& hazard : hazards_) {
            hazard.cells +=
                detail::number_text(hazard.project == detail::none ? hazard.cost : projects_.cost(hazard.project)) +
                '\n';
        }
    }

    /// Links fail independently of each other.
    [[nodiscard]] std::string draw(detail::Random& random) const {
        std::string text = header_;
        for (const Hazard& hazard : hazards_) {
            if (random.chance(hazard.probability)) text += hazard.cells;
        }
        return detail::mark_csv_encoding(text);
    }

private:
    void find_numbers() {
        namespace column = detail::column;
        detail::Table& table = *table_;
        survives_ = !table.find(damage_chance) && table.find(survival_chance);
        chance_ = table.require(survives_ ? survival_chance : damage_chance);
        cost_ = table.require(column::cost);
        project_ = table.find(column::project);
        upgraded_ = table.find(column::upgraded_length);
        damaged_ = table.find(column::damaged_length);
        // With no upgraded_length beside it, a length may as well be the intact one.
        if (!damaged_ && upgraded_) damaged_ = table.find(column::length);
        if (!damaged_)
            table.note(
                "it has no damaged_length, so a damaged link is closed. To slow it instead, pass --column "
                "damaged_length=HEADER.");
    }

    Hazard read_hazard() {
        detail::Table& table = *table_;
        Hazard hazard;
        for (const detail::Field field : copied_) hazard.cells += detail::escape_csv_cell(table.cell(field)) + ',';
        const detail::Link link{.length = damaged_ ? table.amount(damaged_) : infinity<double>,
                                .upgraded_length = table.has(upgraded_) ? table.amount(upgraded_) : 0};
        if (link.upgraded_length > link.length)
            detail::refuse_longer(table, upgraded_, link, "Are the two columns swapped?");
        hazard.cells += detail::number_text(link.length) + ',' +
                        (table.has(upgraded_) ? detail::number_text(link.upgraded_length) : "") + ',';
        const double chance = table.share(chance_);
        hazard.probability = survives_ ? 1 - chance : chance;
        if (table.has(project_)) {
            hazard.project = projects_.join(table, project_, cost_);
        } else {
            hazard.cost = table.price(cost_);
        }
        return hazard;
    }

    detail::Table* table_;
    std::vector<detail::Field> copied_;
    detail::Field chance_, cost_, project_, damaged_, upgraded_;
    bool survives_ = false;
    std::string header_;
    detail::NamedProjects projects_;
    std::vector<Hazard> hazards_;
};

void write_draws(const HazardTable& hazards, const SampleOptions& options, const std::filesystem::path& folder) {
    const std::size_t digits = std::max<std::size_t>(4, std::to_string(options.count).size());
    detail::Random random(options.seed);
    for (std::uint64_t scenario = 1; scenario <= options.count; ++scenario) {
        const std::string number = std::to_string(scenario);
        std::ofstream file(folder / ("s" + std::string(digits - number.size(), '0') + number + ".csv"),
                           std::ios::binary);
        file << hazards.draw(random);
        file.close();
        if (!file) throw std::system_error(errno, std::generic_category(), "cannot write " + options.folder.string());
    }
}

/// A folder that exists is filled, and not replaced: a shell may be standing in it, or it may be a mount point.
void move_files_up(const std::filesystem::path& staged) {
    namespace fs = std::filesystem;
    const std::vector<fs::path> files(fs::directory_iterator(staged), fs::directory_iterator{});
    try {
        for (const fs::path& file : files) fs::rename(file, staged.parent_path() / file.filename());
    } catch (...) {
        std::error_code ignored;
        for (const fs::path& file : files) fs::remove(staged.parent_path() / file.filename(), ignored);
        throw;
    }
    fs::remove(staged);
}

}  // namespace

std::vector<std::string> write_samples(const SampleOptions& options) {
    namespace fs = std::filesystem;
    if (options.count == 0) throw InputError({}, "--count must be 1 or more.");
    if (fs::exists(options.folder) && !(fs::is_directory(options.folder) && fs::is_empty(options.folder))) {
        throw InputError({detail::name_of(options.folder)},
                         "it exists, and is not an empty folder. Give --out a new one.");
    }
    detail::Reading reading{parse_choices(options.columns, std::array{hazard_role}), {}};
    detail::CsvTable table(detail::read_text(options.table, reading.notes), hazard_role, reading);
    const HazardTable hazards(table);
    require_choices_used(reading);

    fs::path place = fs::weakly_canonical(fs::absolute(options.folder));
    if (!place.has_filename()) place = place.parent_path();
    const bool exists = fs::exists(place);
    const fs::path staged =
        (exists ? place : place.parent_path()) / (".spih-" + std::to_string(std::random_device()()) + ".tmp");
    try {
        fs::create_directories(staged);
        write_draws(hazards, options, staged);
        if (exists) {
            move_files_up(staged);
        } else {
            fs::rename(staged, place);
        }
    } catch (...) {
        std::error_code ignored;
        fs::remove_all(staged, ignored);
        throw;
    }
    return reading.notes;
}

}  // namespace spih::planner
