#include "plugin/processing/sites/siting_algorithm.h"

#include "plugin/store/catalog.h"
#include "plugin/store/schema.h"
#include "plugin/store/settings/network_settings.h"
#include "plugin/store/settings/siting_settings.h"
#include "plugin/store/settings/source_settings.h"
#include "plugin/store/settings/works_settings.h"

namespace nascente {

void SitingAlgorithm::add_site_inputs() {
    add_dem();
    add_layer("HOUSES", i18n("Houses"), {compat::point_source, compat::polygon_source});
    add_residents_field();
    add_layer("ROADS", i18n("Roads"), {compat::line_source}, true);
    add_layer("EXCLUSIONS", i18n("Areas to keep out of"), {compat::polygon_source}, true);
    add_layer("OWN_SOURCES", i18n("Springs and wells to rank, with yield_lps"), {compat::point_source}, true);
    add_layer("INTAKE", i18n("A fixed intake"), {compat::point_source}, true);
    add_layer("RESERVOIR", i18n("A fixed storage reservoir"), {compat::point_source}, true);
    add_catalog();
    add_settings(setting::demand_settings);
    add_settings(setting::limit_settings);
    add_settings({&setting::search_radius, &setting::low_flow_yield, &setting::abstraction_share,
                  &setting::measured_yield, &setting::loss_allowance});
    add_settings(setting::route_settings);
    add_settings(setting::storage_settings);
    add_settings(setting::price_settings());
}

SiteLayers SitingAlgorithm::site_layers(const Call& call) const {
    return {layer(call, "HOUSES"), parameterAsString(call.parameters, "RESIDENTS_FIELD", call.context),
            layer(call, "ROADS"), layer(call, "EXCLUSIONS"), layer(call, "OWN_SOURCES")};
}

Design SitingAlgorithm::starting_design(const Call& call, const SiteLayers& layers) const {
    Design design{.dem_paths = dem_paths()};
    apply_settings(call, design.settings);
    const QString catalog = parameterAsFile(call.parameters, "CATALOG", call.context);
    design.tables[table::catalog.name] =
        catalog.isEmpty() ? shipped_catalog("hdpe_classes") : catalog_in(call, catalog, design.settings);
    call.tell(take_site_houses(design, layers));
    for (const auto& [name, kind] :
         {std::pair("INTAKE", stored::reservoir), std::pair("RESERVOIR", stored::tank)}) {
        const InputLayer fixed = layer(call, name);
        if (fixed.table.rows.isEmpty()) continue;
        const std::size_t before = design.nodes.size();
        call.tell(add_from_layers(design, {}, fixed));
        if (design.nodes.size() > before + 1) throw InputError(Finding{.code = "too_many_fixed_sites"});
        if (design.nodes.size() > before) design.nodes.back().kind = kind;
        if (design.nodes.size() > before && find_field(fixed.table.fields, "id") < 0)
            design.nodes.back().id = kind == stored::tank ? "R1" : "I1";
    }
    return design;
}

}  // namespace nascente
