#include "tests/plugin/support/scene.h"

#include <QDeadlineTimer>
#include <QDir>

#include <qgsapplication.h>
#include <qgsprocessingfeedback.h>
#include <qgsprocessingregistry.h>

#include <gdal_priv.h>

#include "plugin/common/shapes.h"
#include "plugin/store/design_file.h"

namespace nascente {

QString Scene::line(const Polyline& points) {
    Polyline placed;
    for (const Point point : points) placed.push_back(at(point.x, point.y));
    return to_geometry(placed).asWkt();
}

QString Scene::point(double east, double north) {
    return to_geometry(at(east, north)).asWkt();
}

QString Scene::written(const QString& name, const QByteArray& bytes) const {
    QDir().mkpath(QFileInfo(path(name)).absolutePath());
    QFile file(path(name));
    EXPECT_TRUE(file.open(QIODevice::WriteOnly) && file.write(bytes) == bytes.size());
    return path(name);
}

QString Scene::dem(const std::function<double(double, double)>& height, const QString& name) const {
    constexpr int side = 200;
    std::vector<double> heights;
    for (int row = 0; row < side; ++row) {
        for (int column = 0; column < side; ++column)
            heights.push_back(height(column * 10 - 995, 995 - row * 10));
    }
    const GDALDatasetUniquePtr file(GetGDALDriverManager()->GetDriverByName("GTiff")->Create(
        qUtf8Printable(path(name)), side, side, 1, GDT_Float32, nullptr));
    std::array<double, 6> placement{origin.x - 1000, 10, 0, origin.y + 1000, 0, -10};
    file->SetGeoTransform(placement.data());
    file->SetProjection(qUtf8Printable(compat::wkt(QgsCoordinateReferenceSystem(utm))));
    EXPECT_EQ(file->GetRasterBand(1)->RasterIO(GF_Write, 0, 0, side, side, heights.data(), side, side,
                                               GDT_Float64, 0, 0),
              CE_None);
    return path(name);
}

QString Scene::flat_dem() const {
    return QFileInfo::exists(path("flat.tif")) ? path("flat.tif")
                                               : dem([](double, double) { return 100; }, "flat.tif");
}

QVariant Scene::layer(const QString& definition, const std::vector<Row>& rows) {
    auto* layer = new QgsVectorLayer(definition, "traced", "memory");
    if (!definition.contains("crs=")) layer->setCrs({});
    for (const Row& row : rows) {
        QgsFeature feature(layer->fields());
        for (int i = 0; i < row.values.size(); ++i) feature.setAttribute(i, row.values[i]);
        feature.setGeometry(QgsGeometry::fromWkt(row.wkt));
        EXPECT_TRUE(layer->dataProvider()->addFeature(feature));
    }
    project_.addMapLayer(layer, false);
    return layer->id();
}

Scene::Ran Scene::run(const QString& algorithm, QVariantMap parameters) {
    if (!parameters.contains("OUTPUT"))
        parameters["OUTPUT"] = path(QStringLiteral("out%1.gpkg").arg(++runs_));
    QgsProcessingContext context;
    context.setProject(&project_);
    QgsProcessingFeedback feedback;
    const QgsProcessingAlgorithm* found =
        QgsApplication::processingRegistry()->algorithmById("nascente:" + algorithm);
    Ran run;
    QString refusal;
    if (found->checkParameterValues(parameters, context, &refusal))
        run.outputs = found->run(parameters, context, &feedback, &run.ok);
    run.log = (refusal + feedback.textLog()).toStdString();
    return run;
}

Design Scene::output_of(const Ran& run) {
    if (!run.ok) throw std::runtime_error("the algorithm failed: " + run.log);
    return read_design(run.outputs["OUTPUT"].toString());
}

Scene::Ran Scene::build(const QStringList& pipes, const QVariantMap& parameters) {
    std::vector<Row> rows;
    for (const QString& wkt : pipes) rows.push_back({wkt});
    QVariantMap all{
        {"PIPES", layer(QStringLiteral("LineString?crs=") + utm, rows)},
        {"SOURCES", layer(QStringLiteral("Point?field=head_m:double&crs=") + utm, {{point(0, 0), {130}}})},
        {"DEM", QStringList(flat_dem())},
        {"POPULATION", 100}};
    all.insert(parameters);
    return run("buildnetwork", all);
}

double Scene::total_demand_lps(const Design& design) {
    double total = 0;
    for (const NodeRecord& node : design.nodes) total += node.demand_lps.value_or(0);
    return total;
}

double Scene::result(const Design& design, const QString& table, const QString& id, const QString& field) {
    for (const QgsFeature& row : design.tables.value(table).rows) {
        if (row.attribute("id").toString() == id) return row.attribute(field).toDouble();
    }
    throw std::runtime_error("no result for " + id.toStdString());
}

QByteArray bytes_of(const QString& path) {
    QFile file(path);
    EXPECT_TRUE(file.open(QIODevice::ReadOnly)) << path.toStdString();
    return file.readAll();
}

std::vector<std::string> codes_of(const Findings& findings) {
    std::vector<std::string> codes(findings.size());
    std::ranges::transform(findings, codes.begin(), &Finding::code);
    return codes;
}

void wait_until(const std::function<bool()>& done) {
    const QDeadlineTimer deadline(60'000);
    do {
        QCoreApplication::processEvents(QEventLoop::AllEvents, 20);
    } while (!done() && !deadline.hasExpired());
    ASSERT_TRUE(done());
}

}  // namespace nascente
