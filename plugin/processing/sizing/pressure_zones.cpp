#include "plugin/processing/provider.h"
#include "plugin/sheets/zones/zones.h"
#include "plugin/store/settings/zone_settings.h"

namespace nascente {
namespace {

class PressureZones final : public Algorithm {
public:
    PressureZones()
        : Algorithm(
              {"pressurezones", i18n_noop("Pressure zones"), i18n_noop("Sizing"),
               i18n_noop("Draws bands of ground, 40 m high unless you say otherwise, from the highest node "
                         "served down to the lowest, and labels each node with the reservoir, valve or pump "
                         "that feeds it. The new design holds the tables pressure_bands and node_zones.")}) {}

private:
    void declare_parameters() override {
        add_network();
        add_dem(true);
        add_settings({&setting::band_height});
        add_design_output();
        add_table_output("BANDS", i18n("Elevation bands"), true);
        add_sheet_output();
        add_number_output("BAND_COUNT", i18n("Bands"));
        add_number_output("ZONE_COUNT", i18n("Zones that serve houses"));
    }

    QVariantMap compute(const Call& call) override {
        Design design = network(call);
        QVariantMap outputs = conclude(call, draw_pressure_zones(design, call.progress));
        outputs["BANDS"] = write_table(call, "BANDS", design.table(table::pressure_bands), design.crs);
        outputs["OUTPUT"] = write_output(call, design);
        return outputs;
    }
};

const bool pressure_zones_offered = offer<PressureZones>();

}  // namespace
}  // namespace nascente
