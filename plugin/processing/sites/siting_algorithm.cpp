#include "plugin/processing/sites/siting_algorithm.h"

#include "plugin/editing/gestures.h"
#include "plugin/editing/ids.h"
#include "plugin/editing/reconcile.h"
#include "plugin/store/asset_values.h"
#include "plugin/store/catalog.h"
#include "plugin/store/design_file.h"
#include "plugin/store/profiles.h"
#include "plugin/store/schema.h"
#include "plugin/store/settings/network_settings.h"
#include "plugin/store/settings/siting_settings.h"
#include "plugin/store/settings/source_settings.h"
#include "plugin/store/settings/works_settings.h"
#include "plugin/store/survey.h"

namespace nascente {

namespace {

/// Its nodes, links and catalogue. If it marks nothing as existing, all of it is taken to be.
Design existing_system(const Call& call, const QString& path) {
    if (path.isEmpty()) return {};
    Design stored = read_design(path);
    call.tell(catch_up(stored));
    if (std::ranges::none_of(stored.nodes, &NodeRecord::existing) &&
        std::ranges::none_of(stored.links, &LinkRecord::existing))
        mark_existing(stored);
    Design design{
        stored.crs, stored.nodes,    stored.links, stored.extra_node_fields, stored.extra_link_fields,
        {},         stored.dem_paths};
    for (NodeRecord& node : design.nodes) node = with_design_wide_values(node, stored);
    design.tables[table::catalog.name] = catalog_table(stored);
    if (has_survey(stored)) design.tables[table::survey.name] = stored.table(table::survey);
    return design;
}

}  // namespace

void SitingAlgorithm::add_site_inputs() {
    add_dem();
    add_layer("HOUSES", i18n("Houses"), {compat::point_source, compat::polygon_source});
    add_residents_field();
    add_layer("ROADS", i18n("Roads"), {compat::line_source}, true);
    add_layer("EXCLUSIONS", i18n("Areas to keep out of"), {compat::polygon_source}, true);
    add_layer("OWN_SOURCES", i18n("Your springs and wells, with source_type and yield_lps"),
              {compat::point_source}, true);
    add_layer("INTAKE", i18n("Fixed sources"), {compat::point_source}, true);
    add_layer("RESERVOIR", i18n("Fixed storage reservoirs"), {compat::point_source}, true);
    addParameter(new QgsProcessingParameterString(
        "PROFILE", i18n("Profile: brazil, sphere, unhcr, india, or a file"), QVariant(), false, true));
    add_catalog();
    add_settings(setting::demand_settings);
    add_settings(setting::limit_settings);
    add_settings({&setting::search_radius, &setting::low_flow_yield, &setting::abstraction_share,
                  &setting::measured_yield, &setting::loss_allowance});
    add_settings(setting::structure_settings);
    add_settings(setting::route_settings);
    add_settings(setting::storage_settings);
    add_settings(setting::price_settings());
}

SiteLayers SitingAlgorithm::site_layers(const Call& call) const {
    return {layer(call, "HOUSES"), parameterAsString(call.parameters, "RESIDENTS_FIELD", call.context),
            layer(call, "ROADS"), layer(call, "EXCLUSIONS"), layer(call, "OWN_SOURCES")};
}

Design SitingAlgorithm::starting_design(const Call& call, const SiteLayers& layers) const {
    Design design = parameterDefinition("EXISTING") != nullptr
                        ? existing_system(call, parameterAsFile(call.parameters, "EXISTING", call.context))
                        : Design();
    if (design.nodes.empty()) design.dem_paths = dem_paths();
    if (design.dem_paths != dem_paths())
        call.tell(edit_design(design, [&](Design& edited) { edited.dem_paths = dem_paths(); }));
    if (const QString profile = parameterAsString(call.parameters, "PROFILE", call.context);
        !profile.isEmpty())
        call.tell(apply_profile(design, profile));
    apply_settings(call, design.settings);
    const QString catalog = parameterAsFile(call.parameters, "CATALOG", call.context);
    if (!catalog.isEmpty()) design.tables[table::catalog.name] = catalog_in(call, catalog, design.settings);
    if (!design.tables.contains(table::catalog.name))
        design.tables[table::catalog.name] = shipped_catalog("hdpe_classes");
    call.tell(take_site_houses(design, layers));
    for (const auto& [name, kind] :
         {std::pair("INTAKE", stored::reservoir), std::pair("RESERVOIR", stored::tank)}) {
        const InputLayer fixed = layer(call, name);
        if (fixed.table.rows.isEmpty()) continue;
        const std::size_t before = design.nodes.size();
        call.tell(add_from_layers(design, {}, fixed));
        for (std::size_t i = before; i < design.nodes.size() && find_field(fixed.table.fields, "id") < 0; ++i)
            design.nodes[i].id.clear();
        for (std::size_t i = before; i < design.nodes.size(); ++i) {
            design.nodes[i].kind = kind;
            if (find_field(fixed.table.fields, "id") < 0)
                design.nodes[i].id = RecordIds(design.nodes).next(kind);
        }
    }
    return design;
}

}  // namespace nascente
