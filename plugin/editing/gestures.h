#pragma once

#include "plugin/editing/ground.h"

// Raw edits that take more than one line. Each must be followed by `reconcile`.
namespace nascente {

/// From the inlet of a new pump or valve to its outlet: too far for the two to be joined.
double device_gap_m(const Design& design);

/// Puts a pump or valve into a pipe, between two new nodes a metre or so apart, as near to `place`
/// as the pipe's ends allow. `device` gives its kind and data. It points away from the nearest source.
/// @throws InputError if the link is no pipe, or is too short.
void insert_device(Design& design, const QString& pipe_id, Point place, LinkRecord device,
                   const Ground& ground);

/// Deletes a link. The gap that a pump or valve leaves is closed.
void delete_link(Design& design, const QString& link_id);

/// Makes `tail`, a copy of `head`, a new pipe. `head` keeps the ID, the fittings, the status, and
/// `fraction` of a length that was entered.
void start_second_part(LinkRecord& head, LinkRecord& tail, double fraction);

/// Swaps a link's ends, which turns a pump, valve or check valve round.
void reverse_link(LinkRecord& link);

/// Ends a pipe at a node that far along it in plan. @returns the rest, as a new pipe with no ID.
LinkRecord cut_pipe(LinkRecord& pipe, double along_m, const NodeRecord& node, const LocalFrame& frame);

}  // namespace nascente
