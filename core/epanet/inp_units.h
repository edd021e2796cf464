#pragma once

#include <array>
#include <cstdint>
#include <string_view>

#include "core/network/network.h"

namespace nascente {

/// The first five go with feet and inches, the others with metres and millimetres.
enum class FlowUnit : std::uint8_t { cfs, gpm, mgd, imgd, afd, lps, lpm, mld, cmh, cmd, cms };
enum class PressureUnit : std::uint8_t { psi, kpa, metres, bar, feet };
/// Whose meaning a file has where the versions differ. EPANET 2.0 agrees with 2.2.
enum class EpanetVersion : std::uint8_t { v2_3, v2_2 };

inline constexpr std::array<std::string_view, 11> flow_unit_names{"CFS", "GPM", "MGD", "IMGD", "AFD", "LPS",
                                                                  "LPM", "MLD", "CMH", "CMD",  "CMS"};
inline constexpr std::array<std::string_view, 5> pressure_unit_names{"PSI", "KPA", "METERS", "BAR", "FEET"};

inline constexpr double m_per_ft = 0.3048;
inline constexpr double epanet_gravity_ms2 = 32.2 * m_per_ft;
inline constexpr double epanet_viscosity_m2s = 1.1e-5 * m_per_ft * m_per_ft;
inline constexpr double epanet_diffusivity_m2s = 1.3e-8 * m_per_ft * m_per_ft;

/// The units of an INP file. Each function gives what the file's 1 is in SI.
struct InpUnits {
    FlowUnit flow = FlowUnit::lps;
    PressureUnit pressure = PressureUnit::metres;
    /// It turns a force on an area into a head. Before version 2.3, so it does with metres of water.
    double specific_gravity = 1;
    EpanetVersion version = EpanetVersion::v2_3;

    [[nodiscard]] bool is_metric() const { return flow >= FlowUnit::lps; }
    [[nodiscard]] PressureUnit usual_pressure() const {
        return is_metric() ? PressureUnit::metres : PressureUnit::psi;
    }

    /// Bar and feet are not: they came with version 2.3.
    [[nodiscard]] bool pressure_is_in_every_version() const { return pressure <= PressureUnit::metres; }
    /// What that version makes of a file that names these units. Before 2.3, a US file is always in psi,
    /// and a metric one never.
    [[nodiscard]] InpUnits as_read_by(EpanetVersion reader) const;

    [[nodiscard]] double flow_m3s() const;
    [[nodiscard]] double length_m() const { return is_metric() ? 1 : m_per_ft; }
    [[nodiscard]] double bore_m() const { return is_metric() ? 0.001 : 0.0254; }
    [[nodiscard]] double roughness_m() const { return length_m() / 1000; }
    [[nodiscard]] double volume_m3() const { return length_m() * length_m() * length_m(); }
    [[nodiscard]] double power_w() const { return is_metric() ? 1000 : 745.7; }
    [[nodiscard]] double pressure_m() const;
    /// An emitter's coefficient is for 1 psi or 1 m; before version 2.3, for the unit of other pressures.
    [[nodiscard]] double emitter(double exponent) const;
    /// Of the member that `Link::setting` names.
    [[nodiscard]] double setting(const Link& link) const;
    [[nodiscard]] double wall_coefficient(double order) const;

    /// For `HydraulicOptions::epanet_flow_factor`.
    [[nodiscard]] double epanet_flow_factor() const;

    bool operator==(const InpUnits&) const = default;
};

}  // namespace nascente
