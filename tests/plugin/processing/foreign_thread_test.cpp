#include <QThread>
#include <future>

#include "plugin/store/design_file.h"
#include "tests/plugin/support/scene.h"

namespace nascente {
namespace {

using ForeignThread = Scene;

TEST_F(ForeignThread, ACrsThatEndedWithAnotherPluginsThreadStillConverts) {
    // No other test uses SIRGAS 1995, so this thread is the first to make it.
    std::promise<void> made;
    std::promise<void> used;
    const std::unique_ptr<QThread> thread(QThread::create([&] {
        EXPECT_TRUE(QgsCoordinateReferenceSystem("EPSG:4170").isValid());
        made.set_value();
        used.get_future().wait();
    }));
    thread->start();
    made.get_future().wait();
    const QVariant houses = layer("Point?crs=EPSG:4170", {{"POINT(-45 -21.25)"}});
    EXPECT_NE(QgsCoordinateReferenceSystem("EPSG:4170").projObject(), nullptr);
    used.set_value();
    thread->wait();

    const Ran ran =
        run("demand", {{"NETWORK", build({line({{0, 0}, {200, 0}})}).outputs["OUTPUT"]}, {"HOUSES", houses}});
    EXPECT_NEAR(output_of(ran).tables.value("houses").rows.value(0).geometry().asPoint().x(), 500000, 0.01);
}

}  // namespace
}  // namespace nascente
