#include "plugin/processing/provider.h"
#include "plugin/sheets/works/asset_sheets.h"
#include "plugin/store/settings/works_settings.h"

namespace nascente {
namespace {

class Storage final : public Algorithm {
public:
    Storage()
        : Algorithm({"storage", i18n_noop("Storage"), i18n_noop("Works"),
                     i18n_noop("Sizes the storage reservoir by a sinusoid, by a third of the peak day or by "
                               "the mass curve, and finds the minimum height that serves the network.")}) {}

private:
    void declare_parameters() override {
        add_network();
        add_settings(setting::storage_settings);
        add_settings({&setting::pumping_hours});
        add_asset();
        add_sheet_output();
        add_number_output("VOLUME", i18n("Volume needed (m³)"));
        add_number_output("TANK_VOLUME", i18n("Commercial size (m³)"));
        add_number_output("LEAST_LEVEL", i18n("Minimum water level (m)"));
        add_number_output("TOWER_HEIGHT", i18n("Minimum height of the tower (m)"));
    }

    QVariantMap compute(const Call& call) override {
        return conclude(call, storage_sheet(network(call), {asset(call)}));
    }
};

const bool storage_offered = offer<Storage>();

}  // namespace
}  // namespace nascente
