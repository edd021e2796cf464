#include "plugin/publish/unit_descriptions.h"

#include "core/common/units.h"
#include "plugin/store/materials.h"
#include "plugin/store/profiles.h"

namespace nascente {
namespace {

QString in_lps(double flow_m3s) {
    return shown(flow_m3s * litres_per_m3, 2);
}

QStringList describe_source(const Design& design, const WorksStudy& study, const Asset& asset) {
    const Source& source = *study.system.source_at(asset.node);
    const NodeRecord& node = design.nodes[asset.node];
    const std::array kinds{i18n("Water is taken from a stream, where the ground is at %1 m."),
                           i18n("Water is collected in a spring box, where the ground is at %1 m."),
                           i18n("Water is taken from a drilled well, whose head is at %1 m."),
                           i18n("Treated water is taken through a meter from another system's main, where "
                                "the ground is at %1 m.")};
    QStringList said{kinds.at(static_cast<std::size_t>(source.type)).arg(shown(or_nan(node.elevation_m), 2))};
    if (source.static_depth_m && source.dynamic_depth_m)
        said << i18n("Its water stands %1 m deep at rest, and %2 m deep while it is pumped.")
                    .arg(shown(*source.static_depth_m, 1), shown(*source.dynamic_depth_m, 1));
    if (const double taken_m3s = study.works.legs.empty() ? 0 : study.works.taken_m3s(asset.node);
        taken_m3s > 0)
        said << i18n("On the day of greatest demand it supplies a mean of %1 L/s.").arg(in_lps(taken_m3s));
    said << (source.yield_m3s ? i18n("Its yield is given as %1 L/s.").arg(in_lps(*source.yield_m3s))
                              : i18n("Its yield has not been measured."));
    return said;
}

QStringList describe_pump(const Design& design, const Station& station) {
    QStringList said{(station.input.submersible
                          ? i18n("A submersible pump delivers %1 L/s at a total head of %2 m.")
                          : i18n("A centrifugal pump delivers %1 L/s at a total head of %2 m."))
                         .arg(in_lps(station.duty_m3s()), shown(station.duty_head_m(), 1))};
    if (const PumpChoice* pump = station.best())
        said << i18n("It has a motor of %1, and runs %2 hours on the day of greatest demand.")
                    .arg(shown_motor(design.settings, pump->motor_cv), shown(pump->hours, 1));
    if (!station.input.installed) said << i18n("A second pump like it is kept in reserve.");
    return said;
}

QStringList describe_main(const LegDesign& leg) {
    QStringList sizes;
    for (const PipeSize& size : leg.sizes) sizes << catalog_size_text(qt(size.material), size.nominal_mm);
    sizes.removeDuplicates();
    return {(leg.station ? i18n("A pumped main of %1 m, in %2, carries %3 L/s.")
                         : i18n("A gravity main of %1 m, in %2, carries %3 L/s."))
                .arg(shown(leg.length_m, 0), sizes.join(", "), in_lps(leg.flow_m3s))};
}

QStringList describe_plant(const TreatmentPlant& plant) {
    QStringList said;
    if (plant.prefilter_m2 > 0)
        said << i18n("The water first rises through a gravel pre-filter of %1 m².")
                    .arg(shown(plant.prefilter_m2, 1));
    said << (plant.filter ? i18n("It is treated in %1 slow sand filters of %2 m by %3 m, of which one may be "
                                 "out for cleaning.")
                                .arg(shown(plant.filter->units, 0), shown(plant.filter->length_m, 2),
                                     shown(plant.filter->width_m, 2))
                          : i18n("The groundwater is not filtered."));
    if (plant.suitability == Suitability::unsuitable)
        said << i18n("It also needs coagulation and settling, which are yet to be designed.");
    if (plant.corrects_ph) said << i18n("Its pH needs a correction, which is yet to be designed.");
    said << (plant.chlorination
                 ? i18n("It is disinfected with %1 g of hypochlorite a day, in a contact tank of %2 m³.")
                       .arg(shown(plant.chlorination->product_g_day, 0),
                            shown(plant.chlorination->commercial_m3, 2))
                 : i18n("Its disinfection is yet to be designed."));
    return said;
}

QStringList describe_tank(const Design& design, const WorksStudy& study, const Asset& asset) {
    const StorageTank& tank = *study.system.tank_at(asset.node);
    const NodeRecord& node = design.nodes[asset.node];
    if (tank.has_range) return {i18n("Its levels are those of the imported model.")};
    const double height_m = node.level_m.value_or(0);
    const auto sized = std::ranges::find(study.works.tanks, asset.node, &TankDesign::node);
    const Number volume_m3 = sized == study.works.tanks.end() ? tank.volume_m3 : sized->volume_m3;
    QStringList said{is_tower(height_m) ? i18n("It stands on a tower of %1 m.").arg(shown(height_m, 2))
                                        : i18n("It stands on the ground."),
                     i18n("Its floor is at %1 m, and its water at %2 m when full.")
                         .arg(shown(asset.level_m, 2), shown(asset.level_m + tank.depth_m, 2))};
    if (volume_m3 > 0) said.prepend(i18n("The reservoir holds %1 m³.").arg(shown(or_nan(volume_m3), 1)));
    if (!node.existing) said << i18n("It has a float, an overflow and a drain.");
    return said;
}

}  // namespace

QString describe_unit(const Design& design, const WorksStudy& study, const Asset& asset) {
    const auto leg = study.works.legs.find(asset.leg.value_or(SIZE_MAX));
    const bool is_sized = leg != study.works.legs.end();
    QStringList said{i18n("It could not be sized; the calculation report says why.")};
    if (asset.kind == AssetKind::source) {
        said = describe_source(design, study, asset);
    } else if (asset.kind == AssetKind::tank) {
        said = describe_tank(design, study, asset);
    } else if (asset.kind == AssetKind::main) {
        if (is_sized) said = describe_main(leg->second);
    } else if (const Station* station = study.station_of(asset)) {
        said = describe_pump(design, *station);
    } else if (is_sized && asset.kind == AssetKind::treatment) {
        if (const std::optional<TreatmentPlant>& plant = leg->second.plant) said = describe_plant(*plant);
    }
    if (asset.link ? design.links[*asset.link].existing : design.nodes[asset.node].existing && !asset.leg)
        said << i18n("It exists already, and is not in the budget.");
    return said.join(' ');
}

}  // namespace nascente
