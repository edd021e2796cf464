#include "plugin/common/crs.h"

#include <QThreadPool>
#include <future>

#include <qgscoordinatetransform.h>

#include "plugin/session/session.h"
#include "plugin/store/design_file.h"
#include "tests/plugin/support/scene.h"

namespace nascente {
namespace {

using CrsValue = Scene;

TEST_F(CrsValue, WhatATaskMadeOutlastsItsThreadAndLeavesQgisWhole) {
    // No other test uses UTM zone 47 N.
    Session session(project_);
    std::optional<Crs> made;
    session.run("", [&](const Progress& /*progress*/) {
        write_design({.crs = metric_crs(Crs::wgs_84(), {99, 10})}, path("far.gpkg"), {});
        return [&made, crs = read_design(path("far.gpkg")).crs] { made = crs; };
    });
    wait_until([&] { return made.has_value(); });
    const QgsCoordinateReferenceSystem of_a_layer = made->to_qgis();
    EXPECT_EQ(of_a_layer.authid(), "EPSG:32647");
    QThreadPool::globalInstance()->waitForDone();  // Ends the pool's threads, as half a minute of rest does.

    const QgsCoordinateReferenceSystem degrees = Crs::wgs_84().to_qgis();
    const auto in_a_new_thread = [&] {
        return std::pair(Reprojection(*made, Crs::wgs_84())(Point{500000, 0}).x,
                         QgsCoordinateTransform(of_a_layer, degrees, QgsCoordinateTransformContext())
                             .transform(500000, 0)
                             .x());
    };
    const auto [ours, of_qgis] = std::async(std::launch::async, in_a_new_thread).get();
    EXPECT_NEAR(ours, 99, 1e-9);
    EXPECT_NEAR(of_qgis, 99, 1e-9);
}

TEST_F(CrsValue, AWorkerCannotAskForQgissOwn) {
    EXPECT_THROW(std::async(std::launch::async, [] { return Crs::wgs_84().to_qgis(); }).get(),
                 std::logic_error);
}

TEST_F(CrsValue, OneOfTheUsersOwnIsStoredWhole) {
    const Crs own(QgsCoordinateReferenceSystem::fromProj(
        "+proj=tmerc +lon_0=-44.5 +x_0=150000 +y_0=250000 +ellps=GRS80 +units=m"));
    write_design({.crs = own}, path("own.gpkg"), {});
    const Crs read = read_design(path("own.gpkg")).crs;
    EXPECT_TRUE(read == own);
    EXPECT_NEAR(Reprojection(read, Crs::wgs_84())(Point{150000, 250000}).x, -44.5, 1e-9);
    EXPECT_TRUE(read.to_qgis().isValid());
}

TEST_F(CrsValue, AnOpenDesignFollowsTheProjectsDatumTransformation) {
    Session session(project_);
    session.set_dem({dem([](double east, double) { return 700 + east / 20; })});
    session.create(path("design.gpkg"), Crs("EPSG:31983"));
    session.edit("",
                 [](Design& design) { design.nodes.push_back({.position = origin, .kind = stored::tank}); });
    EXPECT_NEAR(or_nan(session.design().nodes[0].elevation_m), 700, 0.01);
    QgsCoordinateTransformContext chosen;
    chosen.addCoordinateOperation(Crs("EPSG:31983").to_qgis(), Crs(utm).to_qgis(), "+proj=affine +xoff=100");
    project_.setTransformContext(chosen);
    EXPECT_NEAR(or_nan(session.design().nodes[0].elevation_m), 705, 0.01);
}

}  // namespace
}  // namespace nascente
