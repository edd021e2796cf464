#include <QFileInfo>

#include <qgsprocessingoutputs.h>

#include "plugin/processing/provider.h"
#include "plugin/publish/everything.h"

namespace nascente {
namespace {

/// What the two algorithms that print the map set share.
class MapAlgorithm : public Algorithm {
protected:
    using Algorithm::Algorithm;

    void add_map_inputs() {
        add_network();
        add_layer("HOUSES", i18n("Houses"), {compat::point_source, compat::polygon_source}, true);
        add_layer("ROADS", i18n("Roads"), {compat::line_source}, true);
        add_settings(setting::title_block);
        add_settings(setting::map_settings);
        addParameter(new QgsProcessingParameterFile("TEMPLATE", i18n("Layout template of your own"),
                                                    compat::FileBehavior::File, QString(), QVariant(), true,
                                                    i18n("Layout templates (*.qpt)")));
        add_number_output("SHEET_COUNT", i18n("Number of sheets"));
    }

    [[nodiscard]] MapOrder map_order(const Call& call) const {
        return {.houses = layer(call, "HOUSES"),
                .roads = layer(call, "ROADS"),
                .template_path = parameterAsFile(call.parameters, "TEMPLATE", call.context),
                .open_project = call.context.project()};
    }
};

class DesignMap final : public MapAlgorithm {
public:
    DesignMap()
        : MapAlgorithm(
              {"designmap", i18n_noop("Map set"), i18n_noop("Publish"),
               i18n_noop("Solves the design and prints its drawings on A4 to A0, at round scales: terrain, "
                         "general plan, velocities, pressure zones, plan sheets with their index, "
                         "profiles, a schematic, the fittings at each node, and typical details. Each map in "
                         "the PDF is georeferenced. The layouts stay editable: they "
                         "are added to the open project, and to a new project if you name one. The files "
                         "that they draw go into a folder beside the PDF.")}) {}

private:
    void declare_parameters() override {
        add_map_inputs();
        addParameter(
            new QgsProcessingParameterFileDestination("OUTPUT", i18n("Map set"), i18n("PDF (*.pdf)")));
        const auto add_file = [this](const char* name, const QString& label, const QString& filter) {
            addParameter(
                new QgsProcessingParameterFileDestination(name, label, filter, QVariant(), true, false));
        };
        add_file("PROJECT", i18n("Project with the layouts"), i18n("QGIS project (*.qgz)"));
        add_file("DXF", i18n("Drawing for CAD"), "DXF (*.dxf)");
        add_file("KML", i18n("Network for the field"), "KML (*.kml)");
        addParameter(new QgsProcessingParameterFolderDestination(
            "GEOTIFF", i18n("Folder for a GeoTIFF of each map"), QVariant(), true, false));
        addParameter(new QgsProcessingParameterFolderDestination(
            "PNG", i18n("Folder for a PNG of each sheet"), QVariant(), true, false));
    }

    QVariantMap compute(const Call& call) override {
        MapOrder order = map_order(call);
        const std::map<const char*, QString*> paths{
            {"OUTPUT", &order.pdf}, {"PROJECT", &order.project_file},   {"DXF", &order.dxf},
            {"KML", &order.kml},    {"GEOTIFF", &order.geotiff_folder}, {"PNG", &order.png_folder}};
        for (const auto& [name, path] : paths) *path = output_path(call, name);
        const WrittenMaps written = write_maps(network(call), order, call.progress);
        call.tell(written.findings);
        QVariantMap outputs{{"SHEET_COUNT", written.sheet_count}};
        for (const auto& [name, path] : paths) {
            if (QFileInfo::exists(*path)) outputs[name] = *path;
        }
        return outputs;
    }
};

class PublishEverything final : public MapAlgorithm {
public:
    PublishEverything()
        : MapAlgorithm(
              {"publish", i18n_noop("Publish everything"), i18n_noop("Publish"),
               i18n_noop("Writes into one folder the map set as PDF, DXF, KML and a project of editable "
                         "layouts, the calculation report as PDF and ODT, and the bill of quantities as XLSX "
                         "and CSV. A folder within it holds the basic project to sign: descriptive report, "
                         "calculation report, budget and drawings. Files of an earlier run in that folder "
                         "are replaced.")}) {}

private:
    void declare_parameters() override {
        add_map_inputs();
        add_budget_inputs();
        addParameter(new QgsProcessingParameterBoolean("GEOTIFF", i18n("A GeoTIFF of each map too"), false));
        addParameter(new QgsProcessingParameterBoolean("PNG", i18n("A PNG of each sheet too"), false));
        addParameter(new QgsProcessingParameterFolderDestination("OUTPUT", i18n("Folder")));
    }

    QVariantMap compute(const Call& call) override {
        const QString folder = output_path(call, "OUTPUT");
        const MapOrder order = order_in_folder(map_order(call), folder,
                                               parameterAsBool(call.parameters, "GEOTIFF", call.context),
                                               parameterAsBool(call.parameters, "PNG", call.context));
        for (const QString& path : published_files(order)) require_free(path);
        const WrittenMaps written = publish_everything(priced_network(call), order, call.progress);
        call.tell(written.findings);
        return {{"OUTPUT", folder}, {"SHEET_COUNT", written.sheet_count}};
    }
};

const bool design_map_offered = offer<DesignMap>();
const bool publish_everything_offered = offer<PublishEverything>();

}  // namespace
}  // namespace nascente
