#pragma once

#include "plugin/editing/ground.h"

// Raw edits that take more than one line. Each must be followed by `reconcile`.
namespace nascente {

/// Puts a pump or valve into a pipe, between two new nodes a metre or so apart, as near to `place`
/// as the pipe's ends allow. `device` gives its kind, setting and curve. It points away from the nearest
/// source. Reconcile it by ID, or its nodes would also join any pipe in the same trench.
/// @throws InputError if the link is no pipe, or is too short.
void insert_device(Design& design, const QString& pipe_id, Point place, const LinkRecord& device,
                   const Ground& ground);

/// Which pipe a click on `clicked` means, if others run within `within_m` of that place, as in a shared
/// trench: a `selected` one, or else for a valve one that serves houses, and for a pump one that does not.
QString pipe_for_device(const Design& design, const QString& clicked, Point place, const QString& kind,
                        const QgsFeatureIds& selected, double within_m, const LocalFrame& frame);

/// Deletes a link. The gap that a pump or valve leaves is closed.
void delete_link(Design& design, const QString& link_id);

/// Makes a copy of a pipe a new one, without its ID, length, fittings and status.
void make_second_part(LinkRecord& pipe);

/// Swaps a link's ends, which turns a pump, valve or check valve round.
void reverse_link(LinkRecord& link);

/// Ends a pipe at a node that far along it in plan. @returns the rest, as a new pipe with no ID.
LinkRecord cut_pipe(LinkRecord& pipe, double along_m, const NodeRecord& node, const LocalFrame& frame);

/// Marks the whole network as already built.
void mark_existing(Design& design);

/// Puts a standpost there, or moves the one that is named, and gives every standpost that is free its taps.
void place_standpost(Design& design, Point place, const QString& node, const Ground& ground);

}  // namespace nascente
