#pragma once

#include <array>

#include "core/design/parameters.h"

namespace nascente {

/// In the order of the bill.
enum class BillItem : std::uint8_t {
    pipe,
    laying,
    trench,  ///< As a lump sum; or else the next five.
    setting_out,
    digging,
    bedding,
    backfill,
    pavement,
    stream_crossing,
    road_crossing,
    fitting,        ///< One that was entered. Its `kind` is a place in `fittings`.
    joint,          ///< One that the drawing implies, or a bend. Its `kind` is a JointKind.
    thrust_blocks,  ///< Their concrete. Its `kind` is their number.
    valve,
    isolation_valve,
    valve_adapter,
    valve_box,
    valve_cover,
    washout,
    air_valve,
    own_valve,
    connection,            ///< As a lump sum; or else its meter's stand, and the six after the next.
    estimated_connection,  ///< The same from the population, where there are no houses.
    meter,
    saddle,
    service_pipe,
    service_adapter,
    service_digging,
    service_backfill,
    standpost,
    tap,
    source,      ///< An intake, a spring box, a well or a metered connection.
    well_riser,  ///< Its `subject` is the well, and its `size` the pipe.
    drawn_pump,  ///< Whose motor and energy are not known.
    tank,
    tower,
    vessel,  ///< A ready-made tank of `kind` litres, for the line before it, which is then its base.
    tank_fittings,
    treatment,  ///< As a whole, where it cannot be designed. The `subject` of a plant's line is its first
                ///< source.
    raw_tank,
    prefilter,
    filters,
    coagulation,
    ph_correction,
    chlorination,  ///< Where it cannot be designed.
    chlorinator,
    contact_tank,
    sump,
    pumps,      ///< Where a main cannot be designed.
    station,    ///< Its `kind` is a StationKind. Its `subject` is a source, or the tank that a second lift
                ///< fills, or a booster's link.
    duty_pump,  ///< Of the station before it, which then leaves its pumps out.
    standby_pump,
    // These are a year's running.
    hypochlorite,
    unknown_hypochlorite,
    energy,
    upkeep,
    operator_pay,
};

enum class StationKind : std::uint8_t { intake, well, second_lift, booster };

/// Each line is rounded as it is printed, so that the printed lines add up.
struct BillLine {
    BillItem item = BillItem::pipe;
    double quantity = 0;
    std::optional<double> unit_price;
    std::size_t subject =
        0;  ///< The tank's node; or the link, which for a pipe or fitting is one of its size.
    std::size_t kind = 0;
    std::optional<PumpChoice> pump;
    bool to_be_designed = false;
    std::optional<PipeSize> size;
    std::size_t other = 0;  ///< A link of a fitting's second size.
    std::string listed;     ///< Its item in the price list, if it is priced from there.
    PriceOrigin origin;

    [[nodiscard]] double cost() const;
};

struct Bill {
    std::vector<BillLine> building;
    std::vector<BillLine> running;
    double capital = 0;  ///< Without what has no price, as is the next.
    double running_a_year = 0;
    double kwh_a_year = 0;
    double lifetime = 0;  ///< The capital and the discounted energy.
    Findings findings;

    /// Of all the lines of an item.
    [[nodiscard]] double quantity_of(BillItem item) const;
    /// Rounds it, and leaves it out if it comes to nothing.
    void add(BillLine line);
    /// The same at the list's price. If the list lacks `item`, the line keeps its own.
    void add(BillLine line, const Itemised& prices, const std::string& item);
};

/// To the cent, with a half rounded up, as a spreadsheet does it.
double hundredths(double value);

double total_cost(const std::vector<BillLine>& lines);

enum class CostPart : std::uint8_t { pipes, valves, connections, sources, tanks, pumping };

/// The lifetime cost, by CostPart. Sources have their treatment, and pumping has its discounted energy.
std::array<double, 6> cost_parts(const Bill& bill);

/// An intake, a spring box, a well or a meter.
double source_price(const Prices& prices, SourceType type);

/// What exists is left out, but for its running. A part that cannot be designed is a line with no price, and
/// a finding says why.
Bill bill_of(const System& system, const Parameters& parameters);

}  // namespace nascente
