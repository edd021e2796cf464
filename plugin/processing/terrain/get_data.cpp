#include <qgsprocessingoutputs.h>

#include "plugin/processing/terrain/terrain_algorithm.h"
#include "plugin/sheets/fetch/get_places.h"
#include "plugin/sheets/fetch/get_terrain.h"

namespace nascente {
namespace {

class FetchAlgorithm : public TerrainAlgorithm {
protected:
    using TerrainAlgorithm::TerrainAlgorithm;

    void add_extent_and_server() {
        addParameter(new QgsProcessingParameterExtent("EXTENT", i18n("Extent")));
        auto* server = new QgsProcessingParameterString("SERVER", i18n("Another server's address"),
                                                        QVariant(), false, true);
        server->setFlags(server->flags() | compat::advanced_parameter);
        addParameter(server);
    }

    [[nodiscard]] QString server(const Call& call) const {
        return parameterAsString(call.parameters, "SERVER", call.context);
    }
};

class GetTerrain final : public FetchAlgorithm {
public:
    GetTerrain()
        : FetchAlgorithm(
              {"getterrain", i18n_noop("Get the terrain"), i18n_noop("Terrain"),
               i18n_noop("Downloads SRTM 1″ or Copernicus GLO-30 for an extent, with a margin for the "
                         "catchments, and "
                         "joins the tiles into one raster. Neither needs an account. Both are surfaces, with "
                         "trees and roofs. Tiles are cached in the QGIS profile.")}) {}

private:
    void declare_parameters() override {
        add_extent_and_server();
        add_settings({&setting::terrain_source, &setting::terrain_margin});
        addParameter(new QgsProcessingParameterRasterDestination("OUTPUT", i18n("Terrain")));
    }

    QVariantMap compute(const Call& call) override {
        Settings settings;
        apply_settings(call, settings);
        const QString path = parameterAsOutputLayer(call.parameters, "OUTPUT", call.context);
        call.tell(get_terrain({region(call).value_or(Region()), settings[setting::terrain_source],
                               server(call), settings[setting::terrain_margin]},
                              path, call.progress));
        return {{"OUTPUT", path}};
    }
};

class GetPlaces final : public FetchAlgorithm {
public:
    GetPlaces()
        : FetchAlgorithm(
              {"getplaces", i18n_noop("Get the houses and roads"), i18n_noop("Terrain"),
               i18n_noop(
                   "Downloads the buildings and roads of an extent from OpenStreetMap, through Overpass; or "
                   "reads them from an .osm.pbf, or Google's Open Buildings from a CSV. Sheds, garages and "
                   "ruins are left out, and schools and clinics become point demands.")}) {}

private:
    void declare_parameters() override {
        add_extent_and_server();
        addParameter(new QgsProcessingParameterFile("FILE", i18n("A downloaded file, in place of the server"),
                                                    compat::FileBehavior::File, QString(), QVariant(), true,
                                                    places_file_filter()));
        addParameter(new QgsProcessingParameterFeatureSink("HOUSES", i18n("Houses"), compat::polygon_source));
        addParameter(new QgsProcessingParameterFeatureSink("ROADS", i18n("Roads"), compat::line_source,
                                                           QVariant(), true));
        addParameter(new QgsProcessingParameterFeatureSink("POINT_DEMANDS", i18n("Schools and clinics"),
                                                           compat::point_source, QVariant(), true));
        add_number_output("HOUSE_COUNT", i18n("Houses"));
    }

    QVariantMap compute(const Call& call) override {
        const FetchedPlaces places = get_places({region(call).value_or(Region()), server(call),
                                                 parameterAsFile(call.parameters, "FILE", call.context)},
                                                call.progress);
        call.feedback.pushInfo(places.summary);
        call.tell(places.findings);
        const auto write = [&](const char* name, const Table& table) {
            return Algorithm::write_table(call, name, table, Crs::wgs_84());
        };
        return {{"HOUSES", write("HOUSES", places.houses)},
                {"ROADS", write("ROADS", places.roads)},
                {"POINT_DEMANDS", write("POINT_DEMANDS", places.institutions)},
                {"HOUSE_COUNT", places.houses.rows.size()}};
    }
};

const bool fetching_offered = offer<GetTerrain>() && offer<GetPlaces>();

}  // namespace
}  // namespace nascente
