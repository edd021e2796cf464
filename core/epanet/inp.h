#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/common/finding.h"
#include "core/common/progress.h"
#include "core/epanet/inp_units.h"
#include "core/operation/operation.h"
#include "core/operation/quality.h"

// EPANET's input file, versions 2.0 to 2.3. All text in these values is UTF-8.
namespace nascente {

inline constexpr std::size_t inp_most_bytes = 200'000'000;
inline constexpr std::size_t inp_most_lines = 5'000'000;
inline constexpr std::size_t inp_most_line_bytes = 65'536;
inline constexpr std::size_t inp_most_items = 1'000'000;  ///< Of nodes, and of links.

/// What a file says of a node or link that no calculation reads.
struct InpNotes {
    std::string description;
    std::string tag;
    std::string curve_id;  ///< The name of its head, loss or volume curve.
};

/// A line that Nascente does not use, to be written back.
struct KeptLine {
    std::string section;  ///< In capitals, without brackets. "END" is whatever follows the end.
    std::string text;

    bool operator==(const KeptLine&) const = default;
};

struct Inp {
    Network network;  ///< A junction's `demand_m3s` is the sum of its base demands.
    Operation operation;
    QualityOptions quality;

    // Each of these four follows the order of the network's list. `write_inp` also takes them empty.
    std::vector<std::optional<Point>> coordinates;
    std::vector<Polyline> vertices;  ///< Without the link's ends.
    std::vector<InpNotes> node_notes;
    std::vector<InpNotes> link_notes;

    std::vector<Control> disabled_controls;
    std::vector<Rule> disabled_rules;
    /// Already given to each demand for which the file names none.
    std::optional<std::size_t> default_pattern;

    InpUnits units;  ///< Of the file, and so of the numbers in `kept`.
    bool is_windows_1252 = false;
    std::vector<KeptLine> kept;
    Findings findings;
};

/// Reads UTF-8, UTF-16 or Windows-1252, and gives the network EPANET's constants. It checks each line, but
/// not that the network can be solved. It takes the forms of every version; `version` decides only where
/// they give one line two meanings. That, and whatever is left out or assumed, gets a finding.
/// @throws InputError with the number and text of each bad line, up to twenty.
Inp read_inp(std::string_view bytes, const Progress& progress = {},
             EpanetVersion version = EpanetVersion::v2_3);

struct WrittenInp {
    std::string bytes;
    Findings findings;  ///< IDs that had to change, and text that was cut or left out.
};

/// Writes for EPANET 2.2, using what is new in 2.3 only if the network or the units need it. The network must
/// be one that EPANET can express: see `export_inp`.
WrittenInp write_inp(const Inp& inp, const InpUnits& units);

}  // namespace nascente
