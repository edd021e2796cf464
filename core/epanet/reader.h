#pragma once

#include <functional>
#include <map>

#include "core/epanet/headings.h"
#include "core/epanet/inp.h"
#include "core/epanet/line.h"

namespace nascente::epanet {

inline constexpr std::array<std::string_view, 7> valve_names{"PRV", "PSV", "PBV", "FCV", "TCV", "GPV", "PCV"};
inline constexpr std::array<std::string_view, 4> mixing_names{"MIXED", "2COMP", "FIFO", "LIFO"};
inline constexpr std::array<std::string_view, 4> source_names{"CONCEN", "MASS", "SETPOINT", "FLOWPACED"};
/// From a mass a minute to a concentration × m³/s.
inline constexpr double mass_source_unit = 1.0 / 60'000;
/// Up to this, VISCOSITY is the thing itself and not a ratio to water's.
inline constexpr double greatest_absolute_viscosity = 1e-3;
/// The least gap between the two pressures of pressure-driven demand, in the file's unit.
inline constexpr double least_pressure_gap = 0.1;
/// Up to this, DIFFUSIVITY is the thing itself and not a ratio to chlorine's.
inline constexpr double greatest_absolute_diffusivity = 1e-4;

class LogicReader;

/// Sorts a file's lines into sections, then reads each section after those that it depends on.
class Reader {
public:
    /// A heading that is spelt worse than `loosest` opens a section that is not EPANET's.
    Reader(std::string_view text, Progress progress, EpanetVersion version, Spelling loosest);
    Inp read() &&;

private:
    struct Curve {
        Polyline points;
        std::vector<RawLine> lines;
        bool is_used = false;
    };
    struct Section {
        std::string name;
        std::vector<RawLine> lines;
        bool is_read = false;
    };

    /// Gives `read` each line that has words, in the file's order, and notes what it throws.
    void each(std::initializer_list<std::string_view> sections, const std::function<void(const Line&)>& read);
    void attempt(const std::function<void()>& read);
    /// Later sections would only repeat the errors so far, as unknown IDs.
    void stop_at_errors() const;
    void keep(const char* section, const Line& line);
    void keep_the_rest();

    [[nodiscard]] std::size_t node_at(const Line& line, std::size_t at) const;
    [[nodiscard]] std::size_t link_at(const Line& line, std::size_t at) const;
    [[nodiscard]] std::optional<std::size_t> pattern_at(const Line& line, std::size_t at) const;
    /// The item that the word at `at` names, or, with one more word before the last, a range of them.
    std::vector<std::size_t> items_at(const Line& line, std::size_t at, bool of_nodes);
    Polyline curve_at(const Line& line, std::size_t at, Point unit, InpNotes& notes);

    // read_options.cpp
    void read_options();
    /// As `each`, without the options that lack their value.
    void each_option(const std::function<void(const Line&)>& read);
    void read_unit_option(const Line& line);
    void read_option(const Line& line);
    void read_demand_model();
    void read_time(const Line& line);
    void warn_of_other_meanings();

    // read_network.cpp
    void read_pattern(const Line& line);
    void read_curve(const Line& line);
    Node& add_node(const Line& line);
    void read_junction(const Line& line);
    void read_fixed_head(const Line& line);
    Link& add_link(const Line& line, LinkKind kind);
    void read_pipe(const Line& written);
    void read_pump(const Line& line);
    void read_pump_keywords(const Line& line, Link& pump);
    void read_valve(const Line& line);
    void read_demands();

    // read_map.cpp
    void read_map();

    // read_operation.cpp
    void read_status(const Line& line, const LogicReader& logic);
    void read_logic();
    void read_quality();
    void read_quality_option(const Line& line);
    void read_mixing(const Line& line);
    void read_reactions();

    Inp inp_;
    Progress progress_;
    EpanetVersion version_;
    std::vector<Section> sections_;  ///< In the file's order; a name may repeat.
    std::string_view section_;       ///< The one that `each` is in.
    std::size_t line_count_ = 0;
    std::size_t lines_read_ = 0;
    std::size_t ranges_read_ = 0;
    Findings errors_;
    IdIndex nodes_;
    IdIndex links_;
    IdIndex patterns_;
    IdIndex curve_index_;
    std::vector<Curve> curves_;
    std::size_t curve_points_used_ = 0;
    std::map<std::size_t, std::vector<Demand>> demands_;  ///< By node.
    std::string default_pattern_ = "1";
    std::optional<PressureUnit> pressure_unit_;
    bool has_pressure_premise_ = false;
    // The lines of the options whose place in the file matters; 0 if there is none.
    std::size_t units_line_ = 0;
    std::size_t law_line_ = 0;
    std::size_t multiplier_line_ = 0;
    std::vector<RawLine> pressure_options_;  ///< Those of the unit and the specific gravity.
};

}  // namespace nascente::epanet
