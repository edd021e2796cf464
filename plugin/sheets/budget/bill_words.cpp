#include "plugin/sheets/budget/bill_words.h"

#include "core/common/units.h"
#include "plugin/store/fittings_text.h"
#include "plugin/store/materials.h"
#include "plugin/store/own_operation.h"
#include "plugin/store/profiles.h"
#include "plugin/store/schema.h"
#include "plugin/store/settings/budget_settings.h"
#include "plugin/store/settings/network_settings.h"

namespace nascente {
namespace {

/// What goes into an item's text.
enum ItemAbout : std::uint8_t {
    about_nothing,
    about_pipe,
    about_socket,
    about_kind,
    about_link,
    about_node,
    about_plant,
    about_special,
};

struct ItemWords {
    BillItem item;
    const char* text;
    const char* unit;
    ItemAbout about;
    const char* price_key;  ///< Of the parameter that prices it as a lump sum.
};

constexpr std::array<ItemWords, static_cast<std::size_t>(BillItem::operator_pay) + 1> item_words{{
    {BillItem::pipe, "%1", "m", about_pipe, ""},
    {BillItem::laying, i18n_noop("Laying %1"), "m", about_socket, ""},
    {BillItem::trench, i18n_noop("Trench, with %1 m of cover"), "m", about_special, "PRICE_TRENCH"},
    {BillItem::setting_out, i18n_noop("Setting out"), "m", about_nothing, ""},
    {BillItem::digging, i18n_noop("Trench excavation by machine, in ordinary soil"), "m³", about_special, ""},
    {BillItem::bedding, i18n_noop("Sand bedding"), "m³", about_nothing, ""},
    {BillItem::backfill, i18n_noop("Compacted backfill by machine"), "m³", about_special, ""},
    {BillItem::pavement, i18n_noop("Pavement, cut and relaid"), "m²", about_nothing, "PRICE_PAVEMENT"},
    {BillItem::stream_crossing, i18n_noop("Stream crossing"), i18n_noop("each"), about_nothing,
     "PRICE_STREAM_CROSSING"},
    {BillItem::road_crossing, i18n_noop("Road crossing"), i18n_noop("each"), about_nothing,
     "PRICE_ROAD_CROSSING"},
    {BillItem::fitting, "%1", i18n_noop("each"), about_special, "PRICE_FITTING"},
    {BillItem::joint, "%1", i18n_noop("each"), about_special, "PRICE_FITTING"},
    {BillItem::thrust_blocks, i18n_noop("Concrete C20 for thrust blocks (%1)"), "m³", about_kind, ""},
    {BillItem::valve, "%1", i18n_noop("each"), about_special, "PRICE_VALVE"},
    {BillItem::isolation_valve, i18n_noop("Isolation valve, %1"), i18n_noop("each"), about_socket,
     "PRICE_ISOLATION_VALVE"},
    {BillItem::valve_adapter, i18n_noop("Threaded adapter for a valve, %1"), i18n_noop("each"), about_socket,
     ""},
    {BillItem::valve_box, i18n_noop("Valve box"), i18n_noop("each"), about_nothing, ""},
    {BillItem::valve_cover, i18n_noop("Cast-iron cover of a valve box"), i18n_noop("each"), about_nothing,
     ""},
    {BillItem::washout, i18n_noop("Washout"), i18n_noop("each"), about_nothing, "PRICE_ACCESSORY"},
    {BillItem::air_valve, i18n_noop("Air valve"), i18n_noop("each"), about_nothing, "PRICE_ACCESSORY"},
    {BillItem::own_valve, i18n_noop("Reducing valve on a house connection"), i18n_noop("each"), about_nothing,
     "PRICE_OWN_VALVE"},
    {BillItem::connection, i18n_noop("House connection"), i18n_noop("each"), about_special,
     "PRICE_CONNECTION"},
    {BillItem::estimated_connection, i18n_noop("House connection, estimated from the population"),
     i18n_noop("each"), about_special, "PRICE_CONNECTION"},
    {BillItem::meter, i18n_noop("Water meter, 1.5 m³/h"), i18n_noop("each"), about_nothing, ""},
    {BillItem::saddle, i18n_noop("Saddle"), i18n_noop("each"), about_special, ""},
    {BillItem::service_pipe, i18n_noop("Service pipe, HDPE 20, laid"), "m", about_nothing, ""},
    {BillItem::service_adapter, i18n_noop("Compression adapter, 20 mm × ½\""), i18n_noop("each"),
     about_nothing, ""},
    {BillItem::service_digging, i18n_noop("Service trench, dug by hand"), "m³", about_nothing, ""},
    {BillItem::service_backfill, i18n_noop("Compacted backfill of the service trench"), "m³", about_nothing,
     ""},
    {BillItem::standpost, i18n_noop("Standpost"), i18n_noop("each"), about_nothing, "PRICE_STANDPOST"},
    {BillItem::tap, i18n_noop("Tap of a standpost"), i18n_noop("each"), about_nothing, "PRICE_TAP"},
    {BillItem::source, "%1", i18n_noop("each"), about_special, ""},
    {BillItem::well_riser, i18n_noop("Riser of well %1, %2"), "m", about_special, ""},
    {BillItem::drawn_pump, i18n_noop("Pump %1, whose motor and energy are not costed"), i18n_noop("each"),
     about_link, "PRICE_PUMP"},
    {BillItem::tank, i18n_noop("Storage reservoir %1"), "m³", about_node, "PRICE_TANK"},
    {BillItem::tower, i18n_noop("Tower of %1"), "m", about_node, "PRICE_TOWER"},
    {BillItem::vessel, i18n_noop("Glass-fibre tank of %1 L, with its lid"), i18n_noop("each"), about_kind,
     ""},
    {BillItem::tank_fittings, i18n_noop("Float valve, overflow and drain of %1"), i18n_noop("each"),
     about_node, "PRICE_TANK_FITTINGS"},
    {BillItem::treatment, i18n_noop("Treatment"), i18n_noop("each"), about_plant, ""},
    {BillItem::raw_tank, i18n_noop("Raw-water tank"), "m³", about_plant, "PRICE_TANK"},
    {BillItem::prefilter, i18n_noop("Up-flow gravel pre-filter"), "m²", about_plant, "PRICE_FILTER"},
    {BillItem::filters, i18n_noop("Slow sand filters"), "m²", about_plant, "PRICE_FILTER"},
    {BillItem::coagulation, i18n_noop("Coagulation and settling, to be designed"), i18n_noop("each"),
     about_plant, ""},
    {BillItem::ph_correction, i18n_noop("Correction of the pH, to be designed"), i18n_noop("each"),
     about_plant, ""},
    {BillItem::chlorination, i18n_noop("Chlorination, to be designed"), i18n_noop("each"), about_plant, ""},
    {BillItem::chlorinator, i18n_noop("Chlorinator"), i18n_noop("each"), about_plant, "PRICE_CHLORINATOR"},
    {BillItem::contact_tank, i18n_noop("Chlorine contact tank"), "m³", about_plant, "PRICE_TANK"},
    {BillItem::sump, i18n_noop("Sump of the second lift"), "m³", about_plant, "PRICE_TANK"},
    {BillItem::pumps, i18n_noop("Pumps, if the main needs any"), i18n_noop("each"), about_nothing, ""},
    {BillItem::station, i18n_noop("%1: pipework, fittings and control panel"), i18n_noop("each"),
     about_special, "PRICE_PUMP"},
    {BillItem::duty_pump, i18n_noop("%1: duty pump, %2 L/s at %3 m, %4"), i18n_noop("each"), about_special,
     "PRICE_MOTOR"},
    {BillItem::standby_pump, i18n_noop("%1: standby pump, %2 L/s at %3 m, %4"), i18n_noop("each"),
     about_special, "PRICE_MOTOR"},
    {BillItem::hypochlorite, i18n_noop("Hypochlorite"), "kg", about_plant, "PRICE_HYPOCHLORITE"},
    {BillItem::unknown_hypochlorite, i18n_noop("Hypochlorite"), i18n_noop("month"), about_plant, ""},
    {BillItem::energy, i18n_noop("Energy: %1"), "kWh", about_special, "ENERGY_PRICE"},
    {BillItem::upkeep, i18n_noop("Upkeep, as a share of the cost to build"), "%", about_nothing, "UPKEEP"},
    {BillItem::operator_pay, i18n_noop("Operator"), i18n_noop("month"), about_nothing, "PRICE_OPERATOR"},
}};
static_assert(std::ranges::adjacent_find(item_words, std::greater_equal{}, &ItemWords::item) ==
                  item_words.end(),
              "Each item has its words, in order.");

const ItemWords& words_of(const BillLine& line) {
    return item_words.at(static_cast<std::size_t>(line.item));
}

QString flat_group_name(BillItem item) {
    if (item >= BillItem::hypochlorite) return i18n("Operation");
    return item >= BillItem::source ? i18n("Works") : group_name(group_of(item));
}

QString with_bore(const QString& name, const LinkRecord& link) {
    return i18n("%1 with a bore of %2 mm").arg(name, shown(link.bore_mm.value_or(0), 1));
}

PriceOrigin origin_in_catalog(const CatalogEntry* entry) {
    if (entry == nullptr) return {};
    const bool is_placeholder = entry->placeholders.contains("price");
    const QString source = entry->price_source.isEmpty() ? i18n("Catalogue") : entry->price_source;
    return {entry->price_code.toStdString(), is_placeholder ? "" : source.toStdString(),
            entry->price_date.toStdString()};
}

}  // namespace

QString group_name(BudgetGroup group) {
    return std::array{i18n("Water sources"), i18n("Pumping"),    i18n("Treatment"),
                      i18n("Storage"),       i18n("Earthworks"), i18n("Pipes"),
                      i18n("Fittings"),      i18n("Valves"),     i18n("Connections")}
        .at(static_cast<std::size_t>(group));
}

QString riser_name(const PipeSize& size) {
    return catalog_size_text(is_push_fit(size) ? i18n("Galvanised steel") : qt(size.material),
                             size.nominal_mm);
}

QString origin_text(const PriceOrigin& origin) {
    if (origin.source.empty()) return i18n("No source");
    static const QRegularExpression month(R"(^(\d{4})-(\d\d)$)");
    return qt(origin.source) +
           (origin.date.empty() ? QString() : ", " + qt(origin.date).replace(month, R"(\2/\1)"));
}

LineWords BillWords::operator()(const BillLine& line) const {
    const ItemWords& words = words_of(line);
    const QString item = subject(line, words.about);
    return {flat_group_name(line.item),
            line.listed == "tank_base" ? i18n("%1: base and erection").arg(item) : item,
            line.to_be_designed ? i18n("each") : i18n(words.unit)};
}

QString BillWords::subject(const BillLine& line, std::uint8_t about) const {
    const QString text = i18n(words_of(line).text);
    switch (about) {
        case about_pipe:
            return pipe(line.subject);
        case about_socket:
            return text.arg(socket(line.subject));
        case about_kind:
            return text.arg(line.kind);
        case about_link:
            return text.arg(design_.links[line.subject].id);
        case about_node:
            return text.arg(design_.nodes[line.subject].id);
        case about_plant:
            return of_node(text, line);
        default:
            return about == about_special ? special(line) : text;
    }
}

QString BillWords::special(const BillLine& line) const {
    const QString text = i18n(words_of(line).text);
    const auto with_duty = [&](const QString& pattern) {
        const PumpChoice& pump = line.pump.value();
        return pattern.arg(station(line), shown(pump.duty.flow_m3s * litres_per_m3, 2),
                           shown(pump.duty.head_m, 1), shown_motor(design_.settings, pump.motor_cv));
    };
    switch (line.item) {
        case BillItem::trench:
            return text.arg(design_.settings.display(setting::pipe_cover));
        case BillItem::fitting:
            return fitting_label(line.kind) + ", " + socket(line.subject);
        case BillItem::joint:
            return joint(static_cast<JointKind>(line.kind), line.subject, line.other);
        case BillItem::valve:
            return with_bore(device_name(design_.links[line.subject]), design_.links[line.subject]);
        case BillItem::connection:
        case BillItem::estimated_connection:
            return line.listed.empty() ? text : i18n("%1: meter stand of PVC 20").arg(text);
        case BillItem::saddle:
            return line.kind == 0 ? text : i18n("Saddle, %1 mm × ½\"").arg(line.kind);
        case BillItem::source: {
            const NodeRecord& node = design_.nodes[line.subject];
            return of_node(node.source_type == stored::spring ? i18n("Spring box") : site_name(node), line);
        }
        case BillItem::well_riser:
            return text.arg(design_.nodes[line.subject].id, riser_name(line.size.value()));
        case BillItem::station:
            return design_.settings[setting::itemised]
                       ? text.arg(station(line))
                       : with_duty(i18n("%1: %2 L/s at %3 m, %4, with a standby pump and fittings"));
        case BillItem::duty_pump:
        case BillItem::standby_pump:
            return with_duty(text);
        case BillItem::energy:
            return text.arg(station(line));
        default:  // Digging and backfill.
            return line.kind == 0 ? text : i18n("%1 (a wide or deep trench)").arg(text);
    }
}

QString BillWords::in_full(const BillLine& line) const {
    const QString item = (*this)(line).item;
    if (line.item != BillItem::pipe) return item;
    const Number rating_mpa = design_.links[line.subject].pressure_class_mpa;
    return i18n("Pipe, %1").arg(item) + (rating_mpa ? " (" + shown(*rating_mpa, 2) + " MPa)" : QString());
}

QString BillWords::pipe(std::size_t link) const {
    const LinkRecord& record = design_.links[link];
    if (const CatalogEntry* entry = entry_of(entries_, record)) return entry->label();
    return with_bore(record.material.isEmpty() ? i18n("Pipe") : catalog_text(record.material), record);
}

QString BillWords::socket(std::size_t link) const {
    const CatalogEntry* entry = entry_of(entries_, design_.links[link]);
    return entry != nullptr && entry->family() == PipeFamily::pba
               ? catalog_size_text("PVC PBA", entry->nominal_mm)
               : pipe(link);
}

QString BillWords::joint(JointKind kind, std::size_t link, std::size_t other) const {
    const std::array names{i18n("Tee"),      i18n("Reducer"),  i18n("End cap"),
                           fitting_label(1), fitting_label(0), i18n("Cross")};
    const QString own = socket(link);
    const QString name = names.at(static_cast<std::size_t>(kind)) + ", " + own;
    if (kind != JointKind::tee && kind != JointKind::reducer && kind != JointKind::cross) return name;
    const QString second = socket(other);
    const bool is_alike = second.section(' ', 0, -2) == own.section(' ', 0, -2) && !own.endsWith("mm");
    return name + " × " + (is_alike ? second.section(' ', -1) : second);
}

PriceOrigin BillWords::origin(const BillLine& line) const {
    if (!line.listed.empty() || !line.unit_price) return line.origin;
    if (line.item == BillItem::pipe)
        return origin_in_catalog(entry_of(entries_, design_.links[line.subject]));
    if (line.size) {
        if (is_push_fit(*line.size)) return {};
        const CatalogEntry riser = entry_for(design_, *line.size);
        return origin_in_catalog(&riser);
    }
    QString key = words_of(line).price_key;
    if (line.item == BillItem::source)
        key =
            QStringList{"PRICE_INTAKE", "PRICE_SPRING_BOX", "PRICE_WELL", "PRICE_METER"}.value(std::max<int>(
                static_cast<int>(stored::source_types.indexOf(design_.nodes[line.subject].source_type)), 0));
    const Setting* setting = setting_named(key);
    if (setting == nullptr) return {};
    const Settings& settings = design_.settings;
    return {.source = (settings.entered(*setting) ? i18n("Entered") : source_of_default(settings, *setting))
                          .toStdString()};
}

/// With the ID of the line's source or tank, if the design has several.
QString BillWords::of_node(const QString& name, const BillLine& line) const {
    const NodeRecord& node = design_.nodes[line.subject];
    const auto is_alike = [&](const NodeRecord& other) {
        return other.kind == node.kind && other.role.isEmpty();
    };
    return std::ranges::count_if(design_.nodes, is_alike) > 1 ? name + " (" + node.id + ')' : name;
}

QString BillWords::station(const BillLine& line) const {
    if (line.kind == static_cast<std::size_t>(StationKind::booster))
        return i18n("Booster %1").arg(design_.links[line.subject].id);
    return of_node(
        std::array{i18n("Intake pump"), i18n("Submersible pump"), i18n("Second lift")}.at(line.kind), line);
}

}  // namespace nascente
