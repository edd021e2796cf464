#include "plugin/sheets/sizing/bill_sheet.h"

#include "core/common/units.h"
#include "plugin/editing/system/read_system.h"
#include "plugin/sheets/sizing/pipe_costs.h"
#include "plugin/store/catalog.h"
#include "plugin/store/fittings_text.h"
#include "plugin/store/materials.h"
#include "plugin/store/profiles.h"
#include "plugin/store/schema.h"
#include "plugin/store/settings/network_settings.h"
#include "plugin/store/settings/siting_settings.h"

namespace nascente {
namespace {

struct LineWords {
    QString group;
    QString item;
    QString unit = i18n("each");
    QString price_date;
};

class BillWriter {
public:
    explicit BillWriter(const Design& design) : design_(design), entries_(catalog_entries(design)) {}

    [[nodiscard]] LineWords words(const BillLine& line) const {
        const QString valves = i18n("Valves");
        const QString works = i18n("Works");
        switch (line.item) {
            case BillItem::pipe:
                return sized(i18n("Pipes"), {}, "m", line);
            case BillItem::trench:
                return {i18n("Earthworks"),
                        i18n("Trench, with %1 m of cover").arg(design_.settings.display(setting::pipe_cover)),
                        "m"};
            case BillItem::stream_crossing:
                return {i18n("Earthworks"), i18n("Stream crossing")};
            case BillItem::road_crossing:
                return {i18n("Earthworks"), i18n("Road crossing")};
            case BillItem::isolation_valve:
                return sized(valves, i18n("Isolation valve") + ", ", i18n("each"), line);
            case BillItem::own_valve:
                return {i18n("Connections"), i18n("Reducing valve on a house connection")};
            case BillItem::fitting:
                return sized(i18n("Fittings"), fitting_label(line.kind) + ", ", i18n("each"), line);
            case BillItem::joint:
                return sized(i18n("Fittings"),
                             std::array{i18n("Tee"), i18n("Reducer"), i18n("End cap")}.at(line.kind) + ", ",
                             i18n("each"), line);
            case BillItem::valve:
                return {valves, with_bore(device_name(design_.links[line.subject]), line)};
            case BillItem::washout:
                return {valves, i18n("Washout")};
            case BillItem::air_valve:
                return {valves, i18n("Air valve")};
            case BillItem::connection:
                return {i18n("Connections"), i18n("House connection")};
            case BillItem::standpost:
                return {i18n("Connections"), i18n("Standpost")};
            case BillItem::tap:
                return {i18n("Connections"), i18n("Tap of a standpost")};
            case BillItem::estimated_connection:
                return {i18n("Connections"), i18n("House connection, estimated from the population")};
            case BillItem::source:
                return {works, of_node(design_.nodes[line.subject].source_type == stored::spring
                                           ? i18n("Spring box")
                                           : site_name(design_.nodes[line.subject]),
                                       line)};
            case BillItem::well_riser:
                return {
                    works,
                    i18n("Riser of well %1, %2")
                        .arg(design_.nodes[line.subject].id,
                             catalog_size_text(qt(line.size.value().material), line.size.value().nominal_mm)),
                    "m"};
            case BillItem::drawn_pump:
                return {works, i18n("Pump %1, whose motor and energy are not costed")
                                   .arg(design_.links[line.subject].id)};
            case BillItem::tank:
                return {works, i18n("Storage reservoir %1").arg(design_.nodes[line.subject].id),
                        line.unit_price ? "m³" : i18n("each")};
            case BillItem::tower:
                return {works, i18n("Tower of %1").arg(design_.nodes[line.subject].id), "m"};
            case BillItem::tank_fittings:
                return {works,
                        i18n("Float valve, overflow and drain of %1").arg(design_.nodes[line.subject].id)};
            case BillItem::treatment:
                return {works, of_node(i18n("Treatment"), line)};
            case BillItem::raw_tank:
                return {works, of_node(i18n("Raw-water tank"), line), "m³"};
            case BillItem::filters:
                return {works, of_node(i18n("Slow sand filters"), line), "m²"};
            case BillItem::prefilter:
                return {works, of_node(i18n("Up-flow gravel pre-filter"), line), "m²"};
            case BillItem::coagulation:
                return {works, of_node(i18n("Coagulation and settling, to be designed"), line)};
            case BillItem::ph_correction:
                return {works, of_node(i18n("Correction of the pH, to be designed"), line)};
            case BillItem::chlorination:
                return {works, of_node(i18n("Chlorination, to be designed"), line)};
            case BillItem::chlorinator:
                return {works, of_node(i18n("Chlorinator"), line)};
            case BillItem::contact_tank:
                return {works, of_node(i18n("Chlorine contact tank"), line), "m³"};
            case BillItem::sump:
                return {works, of_node(i18n("Sump of the second lift"), line), "m³"};
            case BillItem::pumps:
                return {works, i18n("Pumps, if the main needs any")};
            case BillItem::station:
                return {works, with_duty(station_name(line), line.pump.value())};
            default:
                return running_words(line);
        }
    }

    [[nodiscard]] DataTable table(const char* name, const QString& title, std::vector<BillLine> lines,
                                  double total) const {
        // Fittings go by their names.
        const auto is_fitting = [](const BillLine& line) {
            return line.item == BillItem::fitting || line.item == BillItem::joint;
        };
        const auto first = std::ranges::find_if(lines, is_fitting);
        std::ranges::stable_sort(first, std::find_if_not(first, lines.end(), is_fitting), {},
                                 [&](const BillLine& line) { return words(line).item.section(',', 0, 0); });
        DataTable table{name,
                        title,
                        {{"group", i18n("Group")},
                         {"item", i18n("Item")},
                         {"quantity", i18n("Quantity"), 2},
                         {"unit", i18n("Unit")},
                         {"unit_price", i18n("Unit price"), 2},
                         {"cost", i18n("Cost"), 2},
                         {"price_date", i18n("Price of")}}};
        for (const BillLine& line : lines) {
            const auto [group, item, unit, date] = words(line);
            table.rows.push_back({group, item, line.quantity, unit, cell(or_nan(line.unit_price)),
                                  line.unit_price ? line.cost() : QVariant(), date});
        }
        const bool whole =
            std::ranges::all_of(lines, [](const BillLine& line) { return line.unit_price.has_value(); });
        table.stressed_rows = {table.rows.size()};
        table.rows.push_back({QString(),
                              whole ? i18n("Total") : i18n("Total, with no cost for the unpriced"),
                              {},
                              {},
                              {},
                              total,
                              {}});
        return table;
    }

private:
    [[nodiscard]] LineWords running_words(const BillLine& line) const {
        const QString running = i18n("Operation");
        switch (line.item) {
            case BillItem::hypochlorite:
                return {running, of_node(i18n("Hypochlorite"), line), "kg"};
            case BillItem::unknown_hypochlorite:
                return {running, of_node(i18n("Hypochlorite"), line), i18n("month")};
            case BillItem::energy:
                return {running, i18n("Energy: %1").arg(station_name(line)), "kWh"};
            case BillItem::upkeep:
                return {running, i18n("Upkeep, as a share of the cost to build"), "%"};
            default:
                return {running, i18n("Operator"), i18n("month")};
        }
    }

    /// With the ID of the line's source or tank, if the design has several.
    [[nodiscard]] QString of_node(const QString& name, const BillLine& line) const {
        const NodeRecord& node = design_.nodes[line.subject];
        const auto is_alike = [&](const NodeRecord& other) {
            return other.kind == node.kind && other.role.isEmpty();
        };
        return std::ranges::count_if(design_.nodes, is_alike) > 1 ? name + " (" + node.id + ')' : name;
    }

    [[nodiscard]] QString station_name(const BillLine& line) const {
        if (line.kind == static_cast<std::size_t>(StationKind::booster))
            return i18n("Booster %1").arg(design_.links[line.subject].id);
        return of_node(
            std::array{i18n("Intake pump"), i18n("Submersible pump"), i18n("Second lift")}.at(line.kind),
            line);
    }

    [[nodiscard]] QString with_bore(const QString& name, const BillLine& line) const {
        return i18n("%1 with a bore of %2 mm")
            .arg(name, shown(design_.links[line.subject].bore_mm.value_or(0), 1));
    }

    [[nodiscard]] QString with_duty(const QString& name, const PumpChoice& pump) const {
        return i18n("%1: %2 L/s at %3 m, %4, with a standby pump and fittings")
            .arg(name, shown(pump.duty.flow_m3s * litres_per_m3, 2), shown(pump.duty.head_m, 1),
                 shown_motor(design_.settings, pump.motor_cv));
    }

    [[nodiscard]] LineWords sized(const QString& group, const QString& start, const QString& unit,
                                  const BillLine& line) const {
        const LinkRecord& link = design_.links[line.subject];
        if (const CatalogEntry* entry = entry_of(entries_, link))
            return {group, start + entry->label(), unit, entry->price_date};
        return {group, start + with_bore(link.material.isEmpty() ? i18n("Pipe") : link.material, line), unit};
    }

    const Design& design_;
    std::vector<CatalogEntry> entries_;
};

}  // namespace

Bill bill_of(const Design& design) {
    Bill bill = bill_of(to_system(design), parameters_of(design));
    for (const BillLine& line : bill.building) {
        if (!line.to_be_designed) continue;
        bill.findings.push_back({.code = "bill_lacks_price",
                                 .severity = Severity::warning,
                                 .texts = {{"item", BillWriter(design).words(line).item.toStdString()}}});
    }
    append(bill.findings, check_currencies(design));
    append(bill.findings, placeholder_findings(design));
    append(bill.findings, assumed_defaults(design.settings, setting::price_settings()));
    return bill;
}

BillTables bill_tables(const Design& design, const Bill& bill) {
    const BillWriter writer(design);
    return {writer.table("quantities", i18n("To build"), bill.building, bill.capital),
            writer.table("running_cost", i18n("To run for a year"), bill.running, bill.running_a_year)};
}

Section bill_sheet(const Design& design, const Bill& bill) {
    const BillTables tables = bill_tables(design, bill);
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
        .blocks = {Paragraph{i18n(
                       "Lengths follow the slope, with nothing added for waste. Pipes that lie "
                       "side by side share a trench. Fittings are those entered, and those that the drawing "
                       "implies at forks, ends, changes of size and turns of 30° or more. What "
                       "exists is left out.")},
                   tables.building, tables.running, lifetime},
        .findings = bill.findings,
        .outputs = {{"COST", bill.capital},
                    {"RUNNING_COST", bill.running_a_year},
                    {"LIFETIME_COST", bill.lifetime},
                    {"ENERGY_KWH", bill.kwh_a_year}}};
}

}  // namespace nascente
