#include "plugin/common/shapes.h"
#include "plugin/processing/provider.h"
#include "plugin/sheets/siting/route_sheet.h"
#include "plugin/sheets/siting/surroundings.h"
#include "plugin/store/settings/network_settings.h"
#include "plugin/store/settings/siting_settings.h"

namespace nascente {
namespace {

class RoutePipe final : public Algorithm {
public:
    RoutePipe()
        : Algorithm({"route", i18n_noop("Route a pipe"), i18n_noop("Sites"),
                     i18n_noop("Finds the cheapest line between two points. It prefers roads, avoids steep "
                               "slopes, pays for stream crossings, and keeps out of the sea and the areas "
                               "that you give. A gravity main also stays under its grade line.")}) {}

private:
    void declare_parameters() override {
        add_dem();
        addParameter(new QgsProcessingParameterPoint("START", i18n("Start")));
        addParameter(new QgsProcessingParameterPoint("END", i18n("End")));
        add_layer("ROADS", i18n("Roads"), {compat::line_source}, true);
        add_layer("EXCLUSIONS", i18n("Areas to keep out of"), {compat::polygon_source}, true);
        add_settings({&setting::route_by_gravity});
        for (const auto& [name, label] :
             {std::pair("START_LEVEL", i18n("Water above ground at the start (m)")),
              std::pair("END_LEVEL", i18n("Water above ground at the end (m)"))})
            addParameter(
                new QgsProcessingParameterNumber(name, label, compat::NumberType::Double, 0, false, 0, 1000));
        add_settings({&setting::search_radius, &setting::pipe_cover});
        add_settings(setting::route_settings);
        addParameter(new QgsProcessingParameterFeatureSink("OUTPUT", i18n("Route"), compat::line_source));
        add_sheet_output();
        add_number_output("LENGTH", i18n("Length in plan (m)"));
        add_number_output("COST", i18n("Cost, as pipe along a level road (m)"));
        add_number_output("HIGHEST", i18n("Highest ground (m)"));
        add_number_output("CROSSINGS", i18n("Stream crossings"));
    }

    /// A design with no CRS takes one from the point.
    RouteEnd route_end(const Call& call, const QString& name, Design& design) {
        const Crs crs(parameterAsPointCrs(call.parameters, name, call.context));
        if (!crs.is_valid())
            throw InputError(
                Finding{.code = "route_end_without_crs", .texts = {{"name", name.toStdString()}}});
        const Point given = to_point(parameterAsPoint(call.parameters, name, call.context));
        InputLayer point{name, crs, make_table(compat::WkbType::Point, {})};
        point.table.add({}, to_geometry(given));
        if (!design.crs.is_valid()) design.crs = metric_crs(crs, given);
        return {to_point(rows_in(point, design.crs).front().geometry().asPoint()),
                parameterAsDouble(call.parameters, name + "_LEVEL", call.context)};
    }

    QVariantMap compute(const Call& call) override {
        Design design{.dem_paths = dem_paths()};
        apply_settings(call, design.settings);
        const RouteEnd start = route_end(call, "START", design);
        const RouteEnd end = route_end(call, "END", design);
        const Place place = survey_surroundings(
            design, {.roads = layer(call, "ROADS"), .exclusions = layer(call, "EXCLUSIONS")},
            {start.position, end.position}, call.progress.part(0, 0.7));
        call.tell(place.findings);
        const PlannedRoute planned =
            plan_route(place, design.settings, start, end, call.progress.part(0.7, 1));
        const Route& route = planned.route;
        Table line =
            make_table(compat::WkbType::LineString,
                       {{"plan_length_m"}, {"cost_m"}, {"highest_m"}, {"crossings", QMetaType::Int}});
        line.add({route.length_m, route.cost_m, route.highest_m, route.stream_crossings},
                 to_geometry(route.line));
        QVariantMap outputs = conclude(call, route_sheet(place, planned));
        outputs["OUTPUT"] = write_table(call, "OUTPUT", line, design.crs);
        return outputs;
    }
};

const bool route_offered = offer<RoutePipe>();

}  // namespace
}  // namespace nascente
