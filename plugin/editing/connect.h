#pragma once

#include <QSet>

#include "core/common/finding.h"
#include "plugin/editing/ground.h"

namespace nascente {

/// What an edit has put in a new place, by ID.
struct Placed {
    QSet<QString> nodes;
    QSet<QString> links;
};

/// Makes what touches on the map meet in the network. A placed node merges with a node under it and
/// splits a pipe under it. An end with no node ID takes the node there, or a new one. A placed pipe
/// is split at the nodes on it. Pipes that merely cross stay apart.
Findings connect_placed(Design& design, Placed placed, const LocalFrame& frame);

/// For each node that has gone, in turn: joins two like pipes that met there, and otherwise deletes
/// its links.
void close_gaps(Design& design, const QStringList& node_ids);

}  // namespace nascente
