// What a network says its links are for: who may use them, and which only tie a zone's centroid to the roads.
#pragma once

#include <cstddef>
#include <vector>

#include "input/roads.hpp"

namespace spih::planner {

class LinkUses {
public:
    explicit LinkUses(const detail::Table& table);

    void read_row();

    /// A centroid that only has connectors is no junction, and becomes end-only. Warns of the others, and of links
    /// that are not for cars in a network that mostly is.
    void finish(Roads& roads) const;

private:
    enum class Kind { road, connector, centroid_connector };

    void settle_centroids(Roads& roads) const;

    const detail::Table* table_;
    std::vector<detail::Field> types_;
    detail::Field uses_;
    std::vector<Kind> kinds_;  ///< By row, if there are types.
    std::size_t with_cars_ = 0;
    std::size_t without_cars_ = 0;
};

}  // namespace spih::planner
