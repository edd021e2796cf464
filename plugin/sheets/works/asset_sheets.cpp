#include "plugin/sheets/works/asset_sheets.h"

#include <algorithm>

#include "core/common/new_findings.h"
#include "core/design/works_model.h"
#include "core/system/consumption.h"
#include "plugin/common/text.h"
#include "plugin/editing/system/parameters.h"
#include "plugin/editing/system/write_system.h"
#include "plugin/sheets/works/schematic.h"
#include "plugin/sheets/works/source_sheet.h"
#include "plugin/sheets/works/storage_sheet.h"
#include "plugin/sheets/works/supply_sheets.h"
#include "plugin/sheets/works/treatment_sheet.h"

namespace nascente {
namespace {

/// `sheet` is given null where the design has no asset of that kind.
Section sheet_of_choice(const WorksStudy& study, AssetKind kind, const AssetChoice& choice,
                        const std::function<Section(const Asset*)>& sheet) {
    const std::vector<Asset> chosen = study.find(kind, choice.id);
    if (chosen.size() < 2) return sheet(chosen.empty() ? nullptr : chosen.data());
    if (choice.all) {
        std::vector<Section> parts;
        for (const Asset& asset : chosen) parts.push_back(sheet(&asset));
        const Section whole = join_sections(i18n("The works"), parts);
        return whole.blocks.empty() ? parts.front() : whole;
    }
    Section section = sheet(chosen.data());
    QStringList others;
    for (const Asset& asset : std::span(chosen).subspan(1)) others << study.id_of(asset);
    section.findings.push_back({.code = "asset_is_first_of_several",
                                .severity = Severity::warning,
                                .texts = {{"id", study.id_of(chosen.front()).toStdString()},
                                          {"others", others.join(", ").toStdString()}}});
    return section;
}

Section sheet_of_main(const Design& design, const AssetChoice& choice,
                      const std::function<Section(const WorksStudy&, const Asset&)>& sheet) {
    const WorksStudy study = study_works(design);
    return sheet_of_choice(study, AssetKind::main, choice, [&](const Asset* main) {
        if (main == nullptr)
            throw InputError(study.works.refusals.empty() ? Findings{{.code = "no_supply_route"}}
                                                          : study.works.refusals);
        return sheet(study, *main);
    });
}

/// Null if that leg has none.
const Asset* asset_on_leg(const WorksStudy& study, const Asset& main,
                          std::initializer_list<AssetKind> kinds) {
    static_cast<void>(study.leg_of(main));
    const auto found = std::ranges::find_if(study.assets, [&](const Asset& asset) {
        return asset.leg == main.leg && std::ranges::count(kinds, asset.kind) > 0;
    });
    return found == study.assets.end() ? nullptr : &*found;
}

Section titled(Section section, const Design& design, const WorksStudy& study, const Asset& asset) {
    section.title = study.title_of(design, asset, section.title);
    return section;
}

}  // namespace

Section asset_sheet(const Design& design, const WorksStudy& study, const Asset& asset,
                    const Progress& progress) {
    const auto sheet = [&]() -> Section {
        switch (asset.kind) {
            case AssetKind::source:
                return source_section(
                    design, study_source(design, study, study.system.source_at(asset.node), progress));
            case AssetKind::main:
                return main_section(design, study, asset.leg.value(), study.leg_of(asset));
            case AssetKind::treatment:
                return treatment_section(design.settings, study.leg_of(asset).plant.value(),
                                         study.leg_of(asset).raw_tank_m3);
            case AssetKind::second_lift:
                return second_lift_section(design.settings, study.leg_of(asset));
            case AssetKind::tank:
                return storage_section(design, study, study.system.tank_at(asset.node));
            case AssetKind::pump:
            case AssetKind::booster:
                break;
        }
        return pump_section(design, study, asset);
    };
    return titled(sheet(), design, study, asset);
}

Section source_sheet(const Design& design, const Progress& progress, const AssetChoice& choice) {
    const WorksStudy study = study_works(design);
    return sheet_of_choice(study, AssetKind::source, choice, [&](const Asset* source) {
        return source != nullptr ? asset_sheet(design, study, *source, progress)
                                 : source_section(design, study_source(design, study, nullptr, progress));
    });
}

Section treatment_sheet(const Design& design, const AssetChoice& choice) {
    const WorksStudy study = study_works(design);
    if (!study.find(AssetKind::treatment, {}).empty())
        return sheet_of_choice(study, AssetKind::treatment, choice,
                               [&](const Asset* plant) { return asset_sheet(design, study, *plant, {}); });
    return sheet_of_choice(study, AssetKind::source, choice, [&](const Asset* asset) -> Section {
        const Source* source =
            asset != nullptr ? study.system.source_at(asset->node) : &study.parameters.source;
        if (source->type == SourceType::connection)
            return {.summary = i18n("None is needed: the water comes treated.")};
        return treatment_section(
            design.settings,
            design_treatment(study.system, {source}, design_flows(study.system).treatment_m3s), 0);
    });
}

Section storage_sheet(const Design& design, const AssetChoice& choice) {
    const WorksStudy study = study_works(design);
    return sheet_of_choice(study, AssetKind::tank, choice, [&](const Asset* tank) {
        return tank != nullptr ? asset_sheet(design, study, *tank, {})
                               : storage_section(design, study, nullptr);
    });
}

Section main_sheet(const Design& design, const AssetChoice& choice) {
    return sheet_of_main(design, choice, [&](const WorksStudy& study, const Asset& main) {
        return asset_sheet(design, study, main, {});
    });
}

Section main_pump_sheet(const Design& design, const AssetChoice& choice) {
    return sheet_of_main(design, choice, [&](const WorksStudy& study, const Asset& main) -> Section {
        const Asset* pump = asset_on_leg(study, main, {AssetKind::pump, AssetKind::booster});
        return pump != nullptr ? asset_sheet(design, study, *pump, {})
                               : Section{.summary = i18n("None is needed: the main runs by gravity.")};
    });
}

Section second_lift_sheet(const Design& design, const AssetChoice& choice) {
    return sheet_of_main(design, choice, [&](const WorksStudy& study, const Asset& main) {
        const std::size_t inlet = study.works.graph.inlets_of(main.leg.value()).front();
        const LegDesign& leg = study.leg_of({.leg = inlet});
        const std::size_t tank = study.works.graph.legs[inlet].to();
        Section section =
            leg.second_lift
                ? second_lift_section(design.settings, leg)
                : Section{.summary = i18n(
                              "No second pump is needed: the treated water runs down into the reservoir.")};
        section.title = study.system.tanks.size() > 1 ? i18n("Filling of %1").arg(design.nodes[tank].id)
                                                      : i18n("Second lift and float switch");
        add_float(design.settings, study, *std::ranges::find(study.works.tanks, tank, &TankDesign::node),
                  section);
        return section;
    });
}

Section put_works_in_model(Design& design) {
    const Parameters parameters = parameters_of(design);
    const Findings findings = edit_system(
        design, [&](System& system, const Terrain& terrain) { lay_works(system, parameters, terrain); });
    const WorksStudy study = study_works(design);
    std::vector<Section> parts;
    for (const Asset& asset : study.assets) {
        const bool is_sized = !asset.leg || study.works.legs.contains(*asset.leg);
        if (asset.kind != AssetKind::source && is_sized)
            parts.push_back(asset_sheet(design, study, asset, {}));
    }
    Section section = join_sections(i18n("The works"), parts);
    section.blocks.insert(section.blocks.begin(),
                          {schematic_picture(design, study),
                           Paragraph{std::exchange(
                               section.summary, i18n("The works are in the model, and follow each edit."))}});
    if (!study.works.refusals.empty())
        append_new(section.findings, InputError(study.works.refusals).findings_as(Severity::failure));
    append(section.findings, findings);
    return section;
}

}  // namespace nascente
