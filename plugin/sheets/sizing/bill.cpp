#include "plugin/sheets/sizing/bill.h"

#include "core/common/new_findings.h"
#include "core/sizing/joints.h"
#include "core/works/treatment.h"
#include "plugin/editing/demand.h"
#include "plugin/sheets/sizing/pipe_costs.h"
#include "plugin/sheets/works/storage_sheet.h"
#include "plugin/sheets/works/supply.h"
#include "plugin/sheets/works/treatment_sheet.h"
#include "plugin/store/catalog.h"
#include "plugin/store/fittings_text.h"
#include "plugin/store/schema.h"
#include "plugin/store/settings/network_settings.h"
#include "plugin/store/settings/raw_water.h"
#include "plugin/store/settings/siting_settings.h"

namespace nascente {
namespace {

/// A table of the bill. Each line is rounded as it is printed, so that the printed lines add up.
class Ledger {
public:
    Ledger(const char* name, const QString& title)
        : table_{name,
                 title,
                 {{"group", i18n("Group")},
                  {"item", i18n("Item")},
                  {"quantity", i18n("Quantity"), 2},
                  {"unit", i18n("Unit")},
                  {"unit_price", i18n("Unit price"), 2},
                  {"cost", i18n("Cost"), 2},
                  {"price_date", i18n("Price of")}}} {}

    void start_group(const QString& name) { group_ = name; }

    void add(const QString& item, double quantity, const QString& unit, Number price,
             const QString& date = {}) {
        quantity = hundredths(quantity);
        if (!(quantity > 0)) return;
        const double cost = hundredths(quantity * hundredths(price.value_or(0)));
        table_.rows.push_back({group_, item, quantity, unit, price ? hundredths(*price) : QVariant(),
                               price ? cost : QVariant(), date});
        total_ += cost;
        unpriced_ = unpriced_ || !price;
    }
    void add_each(const QString& item, double count, Number price) { add(item, count, i18n("each"), price); }

    [[nodiscard]] double total() const { return total_; }
    [[nodiscard]] DataTable closed() const {
        DataTable table = table_;
        table.stressed_rows = {table.rows.size()};
        table.rows.push_back({QString(),
                              unpriced_ ? i18n("Total, with no cost for the unpriced") : i18n("Total"),
                              {},
                              {},
                              {},
                              total_,
                              {}});
        return table;
    }

private:
    static double hundredths(double value) { return std::round(value * 100) / 100; }

    DataTable table_;
    QString group_;
    double total_ = 0;
    bool unpriced_ = false;
};

class Biller {
public:
    explicit Biller(const Design& design)
        : design_(design),
          model_(to_model(design)),
          prices_(prices_of(design.settings)),
          entries_(catalog_entries(design)) {}

    Bill run() {
        add_pipes();
        add_fittings();
        add_devices();
        add_works();
        if (ledger_.total() > 0)
            running_.add(i18n("Upkeep, as a share of the cost to build"), prices_.upkeep_percent, "%",
                         ledger_.total() / 100);
        running_.add(i18n("Operator"), 12, i18n("month"), prices_.operator_a_month);
        bill_.items = ledger_.closed();
        bill_.running = running_.closed();
        bill_.capital = ledger_.total();
        bill_.running_a_year = running_.total();
        bill_.lifetime =
            bill_.capital + bill_.kwh_a_year * prices_.energy_per_kwh * present_worth_factor(prices_);
        append(bill_.findings, pipe_costs(design_).findings);
        append(bill_.findings, placeholder_findings(design_));
        append(bill_.findings, assumed_defaults(design_.settings, setting::price_settings()));
        return bill_;
    }

private:
    /// Sorted by bore.
    struct Size {
        double bore_mm = 0;
        QString label;
        Number cost_per_m;
        QString price_date;

        bool operator<(const Size& other) const {
            return std::tie(bore_mm, label) < std::tie(other.bore_mm, other.label);
        }
    };

    [[nodiscard]] Size size_of(const LinkRecord& link) const {
        const CatalogEntry* entry = entry_of(entries_, link);
        if (entry != nullptr)
            return {entry->nominal_mm, entry->label(), entry->cost_per_m, entry->price_date};
        return {link.bore_mm.value_or(0), i18n("%1 with a bore of %2 mm")
                                              .arg(link.material.isEmpty() ? i18n("Pipe") : link.material,
                                                   shown(link.bore_mm.value_or(0), 1))};
    }

    void add_pipes() {
        std::map<Size, double> lengths_m;
        double trench_m = 0;
        for (const LinkRecord& link : design_.links) {
            if (link.kind != stored::pipe) continue;
            lengths_m[size_of(link)] += link.length_m.value_or(0);
            trench_m += link.length_m.value_or(0);
        }
        ledger_.start_group(i18n("Pipes"));
        for (const auto& [size, length_m] : lengths_m)
            ledger_.add(size.label, length_m, "m", size.cost_per_m, size.price_date);
        ledger_.start_group(i18n("Earthworks"));
        ledger_.add(i18n("Trench, with %1 m of cover").arg(design_.settings.display(setting::pipe_cover)),
                    trench_m, "m", prices_.trench_per_m);
    }

    void add_fittings() {
        const LocalFrame frame = Ground(design_).frame(design_);
        std::map<std::pair<QString, Size>, int> counts;
        std::vector<Polyline> paths;
        for (const LinkRecord& link : design_.links) {
            const FittingCounts entered = parse_fittings(link.fittings).value_or(FittingCounts());
            for (std::size_t i = 0; i < entered.size(); ++i)
                counts[{fitting_label(i), size_of(link)}] += entered.at(i);
            // The bends that were entered take the place of those that are drawn.
            const bool drawn = entered[0] + entered[1] == 0 && link.role.isEmpty() && design_.crs.is_valid();
            paths.push_back(drawn ? frame.metres(link.path) : Polyline());
        }
        const std::array names{i18n("Tee"), i18n("Reducer"), i18n("End cap"), fitting_label(1),
                               fitting_label(0)};
        for (const Joint& joint : implied_joints(model_.network, paths)) {
            if (design_.links[joint.link].role.isEmpty())
                ++counts[{names.at(static_cast<std::size_t>(joint.kind)),
                          size_of(design_.links[joint.link])}];
        }
        ledger_.start_group(i18n("Fittings"));
        for (const auto& [kind, count] : counts) {
            const Number cost_per_m = kind.second.cost_per_m;
            ledger_.add(kind.first + ", " + kind.second.label, count, i18n("each"),
                        cost_per_m ? *cost_per_m * prices_.fitting_as_pipe_m : Number(),
                        kind.second.price_date);
        }
    }

    void add_devices() {
        std::map<std::pair<double, QString>, int> valves;
        for (const LinkRecord& link : design_.links) {
            if (link.kind == stored::valve) ++valves[{link.bore_mm.value_or(0), device_name(link)}];
        }
        ledger_.start_group(i18n("Valves"));
        for (const auto& [kind, count] : valves)
            ledger_.add_each(i18n("%1 with a bore of %2 mm").arg(kind.second, shown(kind.first, 1)), count,
                             prices_.valve);
        ledger_.add_each(i18n("Washout"),
                         std::ranges::count(design_.nodes, stored::washout, &NodeRecord::accessory),
                         prices_.accessory);
        ledger_.add_each(i18n("Air valve"),
                         std::ranges::count(design_.nodes, stored::air_valve, &NodeRecord::accessory),
                         prices_.accessory);
        ledger_.start_group(i18n("Connections"));
        const std::vector<House> houses = houses_of(design_);
        if (houses.empty()) {
            ledger_.add_each(i18n("House connection, estimated from the population"),
                             std::ceil(population_of(design_).present / design_.settings[setting::residents]),
                             prices_.connection);
        } else {
            ledger_.add_each(i18n("House connection"),
                             std::ranges::count(houses, QString(), &House::left_out), prices_.connection);
        }
    }

    void add_station(const QString& name, const std::optional<Station>& station) {
        if (!station || station->total_head_m <= 0) return;
        const PumpChoice pump =
            station->best() != nullptr
                ? *station->best()
                : put_to_work(*station, {},
                              {station->input.flow_m3s, station->total_head_m, assumed_pump_efficiency});
        if (station->best() == nullptr) {
            bill_.findings.push_back({.code = "pump_efficiency_assumed",
                                      .severity = Severity::assumption,
                                      .values = {{"percent", 100 * assumed_pump_efficiency}}});
        }
        ledger_.add_each(i18n("%1: %2 L/s at %3 m, %4 cv, with its fittings")
                             .arg(name, shown(pump.duty.flow_m3s * litres_per_m3, 2),
                                  shown(pump.duty.head_m, 1), QLocale().toString(pump.motor_cv)),
                         1, prices_.pump + prices_.pump_per_cv * pump.motor_cv);
        running_.add(i18n("Energy: %1").arg(name), pump.kwh_a_year, "kWh", prices_.energy_per_kwh);
        bill_.kwh_a_year += pump.kwh_a_year;
    }

    /// A line with no price, so that the total says that it is not whole.
    void add_undesigned(const QString& item) {
        ledger_.add_each(item, 1, {});
        bill_.findings.push_back({.code = "bill_lacks_price",
                                  .severity = Severity::warning,
                                  .texts = {{"item", item.toStdString()}}});
    }

    /// If a part cannot be sized the bill says why, and goes on with the next.
    void add_part(const QString& item, const std::function<void()>& add) {
        try {
            add();
        } catch (const InputError& error) {
            ledger_.add_each(item, 1, {});
            append_new(bill_.findings, {{.code = "cost_without_works", .severity = Severity::warning}});
            for (Finding cause : error.findings()) {
                cause.severity = Severity::warning;
                append_new(bill_.findings, {cause});
            }
        }
    }

    void add_tank(const NodeRecord& tank, bool is_main) {
        const double volume_m3 = tank.volume_m3 ? *tank.volume_m3
                                 : is_main      ? storage_volume(design_).commercial_m3
                                                : 0;
        const QString name = i18n("Storage reservoir %1").arg(tank.id);
        volume_m3 > 0 ? ledger_.add(name, volume_m3, "m³", prices_.tank_per_m3) : add_undesigned(name);
        // Where the level moves between limits, it is a depth of water and no height of tower.
        ledger_.add(i18n("Tower of %1").arg(tank.id), tank.max_level_m ? 0 : tank.level_m.value_or(0), "m",
                    volume_m3 > 0 ? tower_cost(prices_, 1, volume_m3) : Number());
    }

    void add_treatment() {
        constexpr double kg_a_year_per_g_a_day = 0.365;
        const Section treatment = treatment_sheet(design_);
        const QVariantMap& sized = treatment.outputs;
        std::ranges::copy_if(treatment.findings, std::back_inserter(bill_.findings),
                             [](const Finding& finding) { return finding.severity <= Severity::warning; });
        ledger_.add(i18n("Slow sand filters"),
                    sized["FILTER_UNITS"].toDouble() * sized["FILTER_AREA"].toDouble(), "m²",
                    prices_.filter_per_m2);
        if (sized["VERDICT"] == "needs_prefilter") add_undesigned(i18n("Pre-filter, to be designed"));
        if (sized["VERDICT"] == "unsuitable")
            add_undesigned(i18n("Coagulation and settling, to be designed"));
        if (needs_ph_correction(design_.settings[setting::raw_ph]))
            add_undesigned(i18n("Correction of the pH, to be designed"));
        if (!sized.contains("CONTACT_TANK")) {
            running_.add(i18n("Hypochlorite"), 12, i18n("month"), {});
            return add_undesigned(i18n("Chlorination, to be designed"));
        }
        ledger_.add(i18n("Chlorine contact tank"), sized["CONTACT_TANK"].toDouble() / litres_per_m3, "m³",
                    prices_.tank_per_m3);
        running_.add(i18n("Hypochlorite"), sized["HYPOCHLORITE"].toDouble() * kg_a_year_per_g_a_day, "kg",
                     prices_.hypochlorite_per_kg);
    }

    void add_works() {
        ledger_.start_group(i18n("Works"));
        running_.start_group(i18n("Operation"));
        const auto intakes = std::ranges::count(design_.nodes, stored::reservoir, &NodeRecord::kind);
        ledger_.add_each(i18n("Intake"), intakes, prices_.intake);
        for (const LinkRecord& link : design_.links) {
            if (link.kind == stored::pump && link.role.isEmpty())
                ledger_.add_each(i18n("Pump %1, whose motor and energy are not costed").arg(link.id), 1,
                                 prices_.pump);
        }
        const std::optional<std::size_t> main_tank = main_reservoir(design_, model_.network);
        for (std::size_t i = 0; i < design_.nodes.size(); ++i) {
            const NodeRecord& tank = design_.nodes[i];
            if (tank.kind == stored::tank && tank.role.isEmpty())
                add_part(i18n("Storage reservoir %1").arg(tank.id), [&] { add_tank(tank, i == main_tank); });
        }
        if (intakes == 0 || !main_tank) {
            bill_.findings.push_back({.code = "bill_without_treatment", .severity = Severity::warning});
            return;
        }
        add_part(i18n("Treatment"), [&] { add_treatment(); });
        add_part(i18n("Pumps, if the main needs any"), [&] {
            const Supply supply = design_supply(design_, model_);
            add_station(i18n("Intake pump"), supply.station);
            add_station(i18n("Second lift"), supply.second_lift);
        });
    }

    const Design& design_;
    Model model_;
    Prices prices_;
    std::vector<CatalogEntry> entries_;
    Ledger ledger_{"quantities", i18n("To build")};
    Ledger running_{"running_cost", i18n("To run for a year")};
    Bill bill_;
};

}  // namespace

Bill bill_of(const Design& design) {
    return Biller(design).run();
}

Section bill_sheet(const Design& design) {
    const Bill bill = bill_of(design);
    const Prices prices = prices_of(design.settings);
    const double factor = present_worth_factor(prices);
    const Figures lifetime{
        i18n("Over its life"),
        {{i18n("Present-worth factor"),
          factor,
          2,
          {},
          "(1 − (1 + i)⁻ⁿ) / i",
          working("(1 − (1 + %1)^−%2) / %3", {prices.discount_rate, prices.years, prices.discount_rate}),
          i18n("An annuity")},
         {i18n("Lifetime cost"),
          bill.lifetime,
          0,
          {},
          i18n("Capital + energy × price × factor"),
          working("%1 + %2 × %3 × %4", {bill.capital, bill.kwh_a_year, prices.energy_per_kwh, factor})}}};
    return {
        .title = i18n("Bill of quantities"),
        .summary = i18n("%1 to build, and %2 a year to run.")
                       .arg(shown_money(design, bill.capital), shown_money(design, bill.running_a_year)),
        .blocks = {Paragraph{i18n("Lengths follow the slope, with nothing added for waste. Each pipe has its "
                                  "own trench. Fittings are those entered, and those that the drawing "
                                  "implies at forks, ends, changes of size and turns of 30° or more.")},
                   bill.items, bill.running, lifetime},
        .findings = bill.findings,
        .outputs = {{"COST", bill.capital},
                    {"RUNNING_COST", bill.running_a_year},
                    {"LIFETIME_COST", bill.lifetime},
                    {"ENERGY_KWH", bill.kwh_a_year}}};
}

}  // namespace nascente
