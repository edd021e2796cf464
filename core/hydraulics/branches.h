#pragma once

#include <cstddef>
#include <vector>

#include "core/network/network.h"
#include "core/network/topology.h"

namespace nascente {

/// An open link whose flow follows from the demands beyond it alone.
struct Branch {
    std::size_t link = 0;
    std::size_t root = 0;  ///< The end nearer the core.
    std::size_t tip = 0;
    double direction = 1;  ///< 1 if the link runs from root to tip, otherwise -1.
};

/// A network split into its trees and the core that needs iteration. Links that stay closed are in neither.
struct Partition {
    std::vector<Branch> branches;  ///< Each comes after all those beyond it.
    std::vector<std::size_t> core_nodes;
    std::vector<std::size_t> core_links;
};

/// Peels dead ends until only loops, one-way links, sources and the paths between them remain
/// (Simpson, Elhay and Alexander's forest-core partition). The links in `switched` remain too.
Partition peel_branches(const Network& network, const Adjacency& adjacency,
                        const std::vector<std::size_t>& switched = {});

/// The links whose flow no size can change, since a pump or a valve on a dead end also passes just what is
/// drawn beyond it. None if what is drawn depends on the pressure.
std::vector<Branch> fixed_flow_branches(const Network& network);

}  // namespace nascente
