#include "plugin/store/settings/budget_settings.h"

namespace nascente {
namespace {

const SettingOf<Number>* declare_bdi_part(const char* key, const char* label) {
    return &declare<Number>(
        {.key = key, .label = label, .unit = "%", .most = 50, .advanced = true, .affects_results = false});
}

const std::vector<const SettingOf<Number>*> declared_bdi_parts{
    declare_bdi_part("BDI_ADMINISTRATION", i18n_noop("Head office, AC")),
    declare_bdi_part("BDI_INSURANCE", i18n_noop("Insurance, S")),
    declare_bdi_part("BDI_RISK", i18n_noop("Risk, R")),
    declare_bdi_part("BDI_GUARANTEE", i18n_noop("Guarantee, G")),
    declare_bdi_part("BDI_FINANCE", i18n_noop("Finance, DF")),
    declare_bdi_part("BDI_PROFIT", i18n_noop("Profit, L")),
    declare_bdi_part("BDI_TAXES", i18n_noop("Taxes, I"))};

const SettingOf<double>& declare_building_rule(Setting setting) {
    setting.advanced = true;
    setting.affects_results = false;
    return declare<double>(std::move(setting));
}

const auto& trench_width = declare_building_rule(
    {"TRENCH_WIDTH", i18n_noop("Minimum trench width"), "m", Construction().least_trench_m, 0.2, 2});
const auto& sand_bedding =
    declare_building_rule({"BEDDING", i18n_noop("Sand bedding"), "m", Construction().bedding_m, 0, 0.5});
const auto& soil_bearing = declare_building_rule({"SOIL_BEARING", i18n_noop("Bearing pressure of the soil"),
                                                  "kPa", Construction().soil_bearing_pa / 1000, 10, 2000});
const auto& road_width = declare_building_rule(
    {"ROAD_WIDTH", i18n_noop("Pavement cut at a road crossing"), "m", Construction().road_width_m, 0, 50});

}  // namespace

const std::vector<const SettingOf<Number>*>& setting::bdi_parts() {
    return declared_bdi_parts;
}

std::vector<const Setting*> setting::construction_settings() {
    return {&trench_width, &sand_bedding, &soil_bearing, &road_width};
}

std::vector<const Setting*> setting::budget_settings() {
    std::vector<const Setting*> all{&bdi, &work_months, &itemised};
    all.insert(all.end(), declared_bdi_parts.begin(), declared_bdi_parts.end());
    std::ranges::copy(construction_settings(), std::back_inserter(all));
    return all;
}

Construction construction_of(const Settings& settings) {
    return {.least_trench_m = settings[trench_width],
            .bedding_m = settings[sand_bedding],
            .soil_bearing_pa = 1000 * settings[soil_bearing],
            .road_width_m = settings[road_width]};
}

std::optional<BdiParts> bdi_parts_of(const Settings& settings) {
    if (std::ranges::none_of(declared_bdi_parts,
                             [&](const auto* part) { return settings[*part].has_value(); }))
        return std::nullopt;
    const auto part = [&](std::size_t place) {
        return settings[*declared_bdi_parts[place]].value_or(0) / 100;
    };
    return BdiParts{part(0), part(1), part(2), part(3), part(4), part(5), part(6)};
}

Number bdi_of(const Settings& settings) {
    if (const Number percent = settings[setting::bdi]) return *percent / 100;
    const std::optional<BdiParts> parts = bdi_parts_of(settings);
    return parts ? Number(bdi_of(*parts)) : Number();
}

}  // namespace nascente
