#include "core/design/stations.h"
#include "plugin/editing/system/parameters.h"
#include "plugin/processing/provider.h"
#include "plugin/processing/works/pump_parameters.h"
#include "plugin/sheets/works/supply_sheets.h"
#include "plugin/store/catalog.h"
#include "plugin/store/settings/network_settings.h"
#include "plugin/store/settings/works_settings.h"

namespace nascente {
namespace {

class PumpStation final : public PumpingAlgorithm {
public:
    PumpStation()
        : PumpingAlgorithm(
              {"pumpstation", i18n_noop("Pump station"), i18n_noop("Works"),
               i18n_noop(
                   "Sizes a pump from numbers, with no design: the delivery by Forchheimer, the suction one "
                   "size up, the total head, the NPSH, and the pumps that fit. The defaults are those of "
                   "Carvalho (2023): HDPE, Flamant, 24 hours, 20 °C and the paper's fittings. FLOW is the "
                   "day's mean; with fewer hours the pump gives more.")}) {}

private:
    void add_value(const char* name, const QString& label, const QVariant& fallback = {},
                   bool optional = false) {
        addParameter(
            new QgsProcessingParameterNumber(name, label, compat::NumberType::Double, fallback, optional));
    }

    void declare_parameters() override {
        add_value("FLOW", i18n("Flow (L/s)"));
        add_value("DELIVERY_LIFT", i18n("Outlet above the pump (m)"));
        add_value("DELIVERY_LENGTH", i18n("Delivery pipe (m)"));
        add_value("ALTITUDE", i18n("Altitude of the pump (m)"));
        add_settings(setting::pump_settings);
        add_settings({&setting::pumping_hours, &setting::head_loss_law});
        add_value("DELIVERY_BORE", i18n("Bore of the delivery, in place of the catalogue's (mm)"), {}, true);
        add_value("SUCTION_BORE", i18n("Bore of the suction, in place of the catalogue's (mm)"), {}, true);
        add_catalog();
        add_pumps();
        add_sheet_output();
        add_station_outputs();
    }

    QVariantMap compute(const Call& call) override {
        const auto value = [&](const char* name) {
            return parameterAsDouble(call.parameters, name, call.context);
        };
        const auto bore_m = [&](const char* name) -> Number {
            if (compat::is_null(call.parameters.value(name))) return {};
            Settings().set(setting::new_pipe_bore, value(name));  // Refuses what no pipe has.
            return value(name) / mm_per_m;
        };
        Design design;
        design.settings.set(setting::head_loss_law, "flamant");
        apply_settings(call, design.settings);
        if (const QString path = parameterAsFile(call.parameters, "CATALOG", call.context); !path.isEmpty()) {
            design.tables[table::catalog.name] = catalog_in(call, path, design.settings);
        }
        take_pumps(call, design);

        const Parameters parameters = parameters_of(design);
        const Number delivery_bore_m = bore_m("DELIVERY_BORE");
        const Main main{.pipes = {{.link = {.length_m = value("DELIVERY_LENGTH"),
                                            .bore_m = delivery_bore_m.value_or(0),
                                            .roughness = usual_roughness(design.settings)},
                                   .locked = delivery_bore_m.has_value()}},
                        .source_level_m = value("ALTITUDE") - parameters.source.pump.suction_lift_m,
                        .outlet_level_m = value("ALTITUDE") + value("DELIVERY_LIFT"),
                        .options = hydraulic_options(design.settings)};
        const double hours = design.settings[setting::pumping_hours];
        StationInput input =
            intake_station(parameters.source, parameters, value("FLOW") / litres_per_m3 * 24 / hours, main);
        input.hours = hours;
        input.suction_bore_m = bore_m("SUCTION_BORE");
        const Station station =
            design_intake_pump(input, sizes_bearing(to_catalog(design), value("DELIVERY_LIFT")), parameters);
        Section section = station_sheet(i18n("Pump station"), station, design.settings);
        append(section.findings,
               assumed_defaults(design.settings,
                                {&setting::pumping_hours, &setting::suction_lift, &setting::suction_length}));
        return conclude(call, section);
    }
};

const bool pump_station_offered = offer<PumpStation>();

}  // namespace
}  // namespace nascente
