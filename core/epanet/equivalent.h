#pragma once

#include "core/epanet/inp.h"

namespace nascente {

/// The nearest model that EPANET can hold. Fittings given as pipe go into the length. Flamant becomes
/// Hazen-Williams, with the C that gives each pipe the same loss at `flow_m3s`. Levels count from a datum
/// that EPANET allows. A valve that EPANET refuses beside a tank or another valve gets a short pipe between,
/// added with its junction at the ends of the lists. What it changes is added to the findings.
/// `flow_m3s` may be shorter than the list of links, or empty.
Inp epanet_equivalent(Inp inp, const std::vector<double>& flow_m3s);

/// Writes `inp` as its `epanet_equivalent`. `steady` is the same network at the time that matters most, with
/// the same places; a finding tells how far EPANET's heads will be from ours then, if at all. A network that
/// cannot be solved, such as one with no source, is written with a warning. Units in the meaning of EPANET
/// 2.2 give way to the nearest that every version reads alike.
/// @throws InputError for a value that is missing or impossible.
WrittenInp export_inp(const Inp& inp, const Network& steady, const InpUnits& units);

}  // namespace nascente
