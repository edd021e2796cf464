#pragma once

#include <set>

#include "core/system/ids.h"
#include "core/system/system.h"

namespace nascente {

/// Changes the drawing of a system. Nodes and links keep their places, and new ones go to the end. The system
/// is whole again after `finish`. Neither argument may go before the editor does.
class SystemEditor {
public:
    SystemEditor(System& system, const Terrain& terrain);

    /// It gets an ID unless it has one, and the terrain's elevation unless its details give another source.
    std::size_t add_node(NodeDetails details, Node node = {});
    /// It gets an ID unless it has one.
    std::size_t add_link(Link link, LinkDetails details, bool serves_houses);
    /// Swaps a link's ends, which turns a pump, valve or check valve round.
    void reverse(std::size_t link);

    /// At a share of its length in plan. @throws InputError if it is not drawn.
    [[nodiscard]] Point point_on(std::size_t link, double fraction) const;
    /// Ends a pipe at a node that far along it. @returns the rest, as a new pipe.
    std::size_t cut(std::size_t pipe, double along_m, std::size_t node);
    /// Takes that length off the start of a pipe, and lays `link` there, up to `node`, which is put in place.
    std::size_t lay_at_start(std::size_t pipe, double length_m, Link link, Role role, NodeDetails details,
                             Node node);
    /// Puts a pump or valve into a pipe, pointing as that was drawn, between two new nodes as near to `place`
    /// as its ends allow. @throws InputError if the link is no pipe, or is too short.
    std::size_t insert_device(std::size_t pipe, Point place, Link device);

    /// Measures the links that changed, and spreads the demand anew.
    void finish();

    /// Takes note of the IDs that the system has, after something else has added to it.
    void reserve_ids();

    IdMint node_ids;
    IdMint link_ids;

private:
    [[nodiscard]] std::pair<Polyline, Polyline> parts_at(std::size_t pipe, double along_m,
                                                         std::optional<Point> joint = {}) const;
    std::size_t add_rest(std::size_t pipe, std::size_t from, Polyline path, double fraction);

    System& system_;
    const Terrain& terrain_;
    std::set<std::size_t> changed_;
};

/// Whether the water comes to a pipe by its `to` end: the end fewer links from a source is upstream. A pump
/// draws from an intake if there is one; a valve from the nearest source of any kind.
bool runs_backwards(const Network& network, std::size_t pipe, LinkKind device);

}  // namespace nascente
