#include "core/epanet/inp_units.h"

#include <cmath>

#include "core/common/units.h"

namespace nascente {
namespace {

constexpr double m3_per_ft3 = m_per_ft * m_per_ft * m_per_ft;
constexpr double m3_per_us_gallon = 0.003785411784;
constexpr double m3_per_imperial_gallon = 0.00454609;
constexpr double ft3_per_acre_foot = 43560;

struct FlowScale {
    double m3s;
    double per_cfs;  ///< As EPANET rounds it.
};

constexpr std::array<FlowScale, flow_unit_names.size()> flow_scales{{
    {.m3s = m3_per_ft3, .per_cfs = 1},
    {.m3s = m3_per_us_gallon / 60, .per_cfs = 448.831},
    {.m3s = 1e6 * m3_per_us_gallon / seconds_per_day, .per_cfs = 0.64632},
    {.m3s = 1e6 * m3_per_imperial_gallon / seconds_per_day, .per_cfs = 0.5382},
    {.m3s = ft3_per_acre_foot * m3_per_ft3 / seconds_per_day, .per_cfs = 1.9837},
    {.m3s = 0.001, .per_cfs = 28.317},
    {.m3s = 0.001 / 60, .per_cfs = 1699.0},
    {.m3s = 1000 / seconds_per_day, .per_cfs = 2.4466},
    {.m3s = 1 / seconds_per_hour, .per_cfs = 101.94},
    {.m3s = 1 / seconds_per_day, .per_cfs = 2446.6},
    {.m3s = 1, .per_cfs = 0.028317},
}};

// EPANET's roundings.
constexpr double psi_per_ft = 0.4333;
constexpr double kpa_per_psi = 6.895;
constexpr double bar_per_psi = 0.068948;

}  // namespace

InpUnits InpUnits::as_read_by(EpanetVersion reader) const {
    InpUnits read = *this;
    read.version = reader;
    if (reader == EpanetVersion::v2_2 && pressure_is_in_every_version() &&
        !(is_metric() && pressure == PressureUnit::kpa))
        read.pressure = usual_pressure();
    return read;
}

double InpUnits::flow_m3s() const {
    return flow_scales.at(static_cast<std::size_t>(flow)).m3s;
}

double InpUnits::pressure_m() const {
    const double m_per_psi = m_per_ft / (psi_per_ft * specific_gravity);
    const double m_per_metre = version == EpanetVersion::v2_2 ? 1 / specific_gravity : 1;
    const std::array scales{m_per_psi, m_per_psi / kpa_per_psi, m_per_metre, m_per_psi / bar_per_psi,
                            m_per_ft};
    return scales.at(static_cast<std::size_t>(pressure));
}

double InpUnits::emitter(double exponent) const {
    const InpUnits usual{.flow = flow, .pressure = usual_pressure(), .specific_gravity = specific_gravity};
    const bool is_in_own_unit = version == EpanetVersion::v2_2 && pressure_is_in_every_version();
    return flow_m3s() / std::pow(is_in_own_unit ? pressure_m() : usual.pressure_m(), exponent);
}

double InpUnits::setting(const Link& link) const {
    if (link.kind != LinkKind::valve) return 1;
    if (link.setting() == &Link::valve_setting_m) return pressure_m();
    if (link.valve_kind == ValveKind::flow_control) return flow_m3s();
    return link.valve_kind == ValveKind::positional ? 0.01 : 1;
}

double InpUnits::wall_coefficient(double order) const {
    return (order == 0 ? 1 / (length_m() * length_m() * litres_per_m3) : length_m()) / seconds_per_day;
}

double InpUnits::epanet_flow_factor() const {
    return m3_per_ft3 / flow_scales.at(static_cast<std::size_t>(flow)).per_cfs / flow_m3s();
}

}  // namespace nascente
