#include "plugin/session/session.h"

#include <QUndoStack>

#include <rapidcheck/gtest.h>

#include "core/geometry/polyline.h"
#include "plugin/common/shapes.h"
#include "plugin/editing/gestures.h"
#include "plugin/editing/reconcile.h"
#include "plugin/store/design_file.h"
#include "plugin/store/settings/network_settings.h"
#include "tests/plugin/support/scene.h"

namespace nascente {
namespace {

using testing::Contains;

/// A reservoir R1 at the origin, and P1 from it to J1, 400 m east, down a slope of 1 in 20.
class Editing : public Scene {
protected:
    Editing() {
        session_->set_dem({dem([](double east, double) { return 100 - east / 20; })});
        session_->set(setting::population, 100);
        session_->create(path("design.gpkg"), Crs(utm));
        session_->edit("", [](Design& d) {
            d.nodes.push_back({.position = origin, .kind = stored::tank, .level_m = 15});
        });
        draw({at(0, 0), at(400, 0)});
    }

    void draw(const Polyline& path) {
        EXPECT_TRUE(session_->edit("", [&](Design& d) { d.links.push_back({.path = path}); }));
    }
    [[nodiscard]] const Design& design() const { return session_->design(); }
    [[nodiscard]] NodeRecord node(const QString& id) const {
        return design().nodes.at(index_by_id(design().nodes).value(id, 999));
    }
    [[nodiscard]] LinkRecord link(const QString& id) const {
        return design().links.at(index_by_id(design().links).value(id, 999));
    }
    [[nodiscard]] QgsVectorLayer& nodes() const { return *session_->layer("nodes"); }
    [[nodiscard]] QgsVectorLayer& links() const { return *session_->layer("links"); }

    /// An edit as QGIS's own tools and forms make it.
    static void by_hand(QgsVectorLayer& layer, const std::function<void()>& edit) {
        layer.beginEditCommand("by hand");
        edit();
        layer.endEditCommand();
        QCoreApplication::processEvents();
    }
    static void type(QgsVectorLayer& layer, QgsFeatureId fid, const char* field, const QVariant& value) {
        by_hand(layer, [&] { layer.changeAttributeValue(fid, layer.fields().indexOf(field), value); });
    }
    void drag(const QString& id, Point to) const {
        QgsGeometry place = to_geometry(to);
        by_hand(nodes(), [&] { nodes().changeGeometry(node(id).fid, place); });
    }

    std::unique_ptr<Session> session_ = std::make_unique<Session>(project_);
};

TEST_F(Editing, OneUndoOnEitherLayerRevertsAWholeTee) {
    for (QgsVectorLayer* active : {&links(), &nodes()}) {
        const Design before = design();
        draw({at(200, 100), at(200, 0)});
        EXPECT_EQ(links().featureCount(), 3);
        EXPECT_EQ(nodes().featureCount(), 4);
        const Design after = design();
        active->undoStack()->undo();
        EXPECT_EQ(design().links, before.links);
        EXPECT_EQ(design().nodes, before.nodes);
        active->undoStack()->redo();
        EXPECT_EQ(design().links, after.links);
        active->undoStack()->undo();
    }
}

TEST_F(Editing, ANodeMovedWithQgisDragsItsPipeAndTakesTheNewGround) {
    drag("J1", at(600, 0));
    EXPECT_NEAR(*node("J1").elevation_m, 70, 1e-3);
    EXPECT_NEAR(*link("P1").length_m, std::hypot(600 * true_metre, 30), 0.01);
    nodes().undoStack()->undo();
    EXPECT_EQ(node("J1").position, at(400, 0));
    EXPECT_EQ(link("P1").path.back(), at(400, 0));
}

TEST_F(Editing, ATypedElevationIsSurveyedAndSurvivesAMove) {
    type(nodes(), node("J1").fid, "elevation_m", 77.7);
    drag("J1", at(600, 0));
    EXPECT_EQ(node("J1").elevation_m, 77.7);
    type(nodes(), node("J1").fid, "elevation_source", "dem");
    EXPECT_NEAR(*node("J1").elevation_m, 70, 1e-3);
}

TEST_F(Editing, ATypedLengthAndDemandAreKept) {
    type(links(), link("P1").fid, "length_m", 1000);
    type(nodes(), node("J1").fid, "demand_lps", 0.8);
    draw({at(100, 0), at(100, 100)});
    EXPECT_NEAR(*link("P1").length_m, 250, 1e-6);
    EXPECT_NEAR(total_demand_lps(design()), 0.8, 1e-9);
}

TEST_F(Editing, ARenamedNodeKeepsItsPipes) {
    type(nodes(), node("J1").fid, "id", "Escola");
    EXPECT_EQ(link("P1").to_node, "Escola");
    EXPECT_NE(session_->analysis(), nullptr);
}

TEST_F(Editing, APipeDrawnOrSplitWithQgisIsConnected) {
    QgsFeature feature(links().fields());
    feature.setGeometry(to_geometry(Polyline{at(400.2, 0), at(400, 300)}));
    by_hand(links(), [&] { links().addFeature(feature); });
    EXPECT_EQ(link("P2").from_node, "J1");
    by_hand(links(), [&] {
        links().splitFeatures(QgsPointSequence{QgsPoint(to_qgs(at(100, -9))), QgsPoint(to_qgs(at(100, 9)))});
    });
    EXPECT_EQ(design().links.size(), 3U);
    EXPECT_EQ(design().nodes.size(), 4U);
    EXPECT_NE(session_->analysis(), nullptr);
}

TEST_F(Editing, DeletingANodeBetweenLikePipesJoinsThem) {
    draw({at(400, 0), at(400, 300)});
    by_hand(nodes(), [&] { nodes().deleteFeature(node("J1").fid); });
    ASSERT_EQ(design().links.size(), 1U);
    EXPECT_EQ(link("P1").path, (Polyline{at(0, 0), at(400, 0), at(400, 300)}));
}

TEST_F(Editing, DeletingARowOfNodesAtOnceLeavesOnePipe) {
    draw({at(400, 100), at(400, 0)});
    draw({at(400, 100), at(400, 200)});
    draw({at(400, 300), at(400, 200)});
    session_->edit("", [](Design& d) { d.nodes.erase(d.nodes.begin() + 1, d.nodes.end() - 1); });
    ASSERT_EQ(design().links.size(), 1U);
    EXPECT_EQ(link("P1").path, (Polyline{at(0, 0), at(400, 0), at(400, 100), at(400, 200), at(400, 300)}));
}

TEST_F(Editing, AValvePointsDownstreamAndItsDeletionMendsThePipe) {
    draw({at(800, 0), at(400, 0)});
    session_->edit("", [&](Design& d) {
        insert_device(d, "P2", at(600, 0), {.kind = stored::valve, .setting_m = 12}, session_->ground());
    });
    EXPECT_NEAR(result(design(), "node_results", link("V1").to_node, "pressure_m"), 12, 1e-6);
    EXPECT_GT(result(design(), "link_results", "V1", "flow_lps"), 0);
    session_->edit("", [](Design& d) { delete_link(d, "V1"); });
    EXPECT_EQ(design().nodes.size(), 4U);
    EXPECT_NE(session_->analysis(), nullptr);
}

TEST_F(Editing, ADeviceInASharedTrenchTakesThePipeThatSuitsItAndLeavesTheOther) {
    session_->edit("", [](Design& d) {
        d.links.push_back(
            {.path = {at(0, 0), at(20, 0.2), at(380, 0.2), at(400, 50)}, .serves_houses = false});
    });
    const auto meant = [&](const QString& clicked, const QString& kind, const QgsFeatureIds& selected,
                           double within_m) {
        return pipe_for_device(design(), clicked, at(200, clicked == "P1" ? 0 : 0.2), kind, selected,
                               within_m, session_->ground().frame(design()));
    };
    EXPECT_EQ(meant("P2", stored::valve, {}, 1), "P1");
    EXPECT_EQ(meant("P1", stored::pump, {}, 1), "P2");
    EXPECT_EQ(meant("P1", stored::valve, {link("P2").fid}, 1), "P2");
    EXPECT_EQ(meant("P2", stored::valve, {}, 0.1), "P2");

    const LinkRecord main = link("P2");
    session_->edit(
        "",
        [&](Design& d) {
            insert_device(d, "P1", at(200, 0), {.kind = stored::valve, .setting_m = 10}, session_->ground());
        },
        Joining::by_id);
    EXPECT_EQ(design().links.size(), 4U);
    EXPECT_EQ(link("P2"), main);
    EXPECT_EQ(link("V1").from_node, link("P1").to_node);
}

TEST_F(Editing, AReadOnlyLayerRefusesAnEditByNameAndIsStillSolved) {
    ASSERT_TRUE(session_->save());
    for (QgsVectorLayer* layer : {&nodes(), &links()}) layer->rollBack();
    ASSERT_TRUE(links().setReadOnly(true));
    EXPECT_FALSE(session_->edit("", [](Design& d) { d.links[0].bore_mm = 28; }));
    EXPECT_THAT(codes_of(session_->findings()), Contains("design_read_only"));
    EXPECT_EQ(link("P1").bore_mm, 44);
    session_->solve();
    wait_until([&] { return session_->results_current(); });
}

TEST_F(Editing, ResultsGoStaleWithoutLiveModeAndReturnWithAnUndo) {
    session_->set_live(false);
    session_->set(setting::population, 200);
    EXPECT_FALSE(session_->results_current());
    EXPECT_TRUE(session_->layer("link_results")->name().startsWith("STALE"));
    links().undoStack()->undo();
    EXPECT_TRUE(session_->results_current());
    EXPECT_EQ(design().settings[setting::population], 100);
}

TEST_F(Editing, AFailedSolveLeavesNoCurrentColours) {
    draw({at(0, 200), at(100, 200)});
    EXPECT_FALSE(session_->results_current());
    EXPECT_THAT(codes_of(session_->findings()), Contains("island"));
}

TEST_F(Editing, TheFileChangesOnlyAtASaveAndThenWholly) {
    EXPECT_TRUE(read_design(path("design.gpkg")).nodes.empty());
    ASSERT_TRUE(links().commitChanges());
    const Design saved = read_design(path("design.gpkg"));
    EXPECT_EQ(saved.nodes, design().nodes);
    EXPECT_EQ(saved.links.size(), 1U);
    EXPECT_TRUE(results_are_current(saved));
    EXPECT_FALSE(session_->has_unsaved_edits());
    EXPECT_EQ(session_->layer("link_results")->providerType(), "ogr");
    draw({at(400, 0), at(400, 300)});
    ASSERT_TRUE(session_->save());
    EXPECT_EQ(links().featureCount(), 2);
    EXPECT_EQ(session_->layer("link_results")->featureCount(), 2);
}

TEST_F(Editing, DiscardingOneLayersEditsDiscardsTheOthers) {
    session_->save();
    draw({at(200, 100), at(200, 0)});
    nodes().rollBack();
    EXPECT_EQ(links().featureCount(), 1);
    EXPECT_EQ(design().nodes.size(), 2U);
    draw({at(400, 0), at(400, 300)});
    EXPECT_EQ(nodes().featureCount(), 3);
}

TEST_F(Editing, ASavedProjectReopensWithItsDesign) {
    ASSERT_TRUE(project_.write(path("project.qgz")));
    project_.clear();
    EXPECT_FALSE(session_->is_open());
    ASSERT_TRUE(project_.read(path("project.qgz")));
    wait_until([&] { return session_->is_open(); });
    EXPECT_TRUE(session_->results_current());
    EXPECT_EQ(session_->layer("node_results")->featureCount(), 2);
    EXPECT_EQ(project_.count(), 5);
}

TEST_F(Editing, AJobsResultIsDroppedIfTheDesignChangedOrClosed) {
    const auto empty_it = [](Design& d, const Progress&) {
        return edit_design(d, [](Design& e) { e.links.clear(); });
    };
    session_->rework("job", empty_it);
    draw({at(400, 0), at(400, 300)});
    wait_until([&] { return codes_of(session_->findings()).front() == "design_changed"; });
    EXPECT_EQ(design().links.size(), 2U);
    session_->rework("job", empty_it);
    project_.removeMapLayer(&links());
    EXPECT_FALSE(session_->is_open());
    session_.reset();
    QCoreApplication::processEvents();
}

RC_GTEST_FIXTURE_PROP(Editing, AnyGesturesKeepTheDrawingConnectedAndUndoWholly, ()) {
    const auto somewhere = [] { return at(*rc::gen::inRange(0, 5) * 100, *rc::gen::inRange(0, 3) * 100); };
    const Design start = design();
    const int steps = *rc::gen::inRange(1, 7);
    for (int step = 0; step < steps; ++step) {
        const int gesture = design().nodes.empty() ? 0 : *rc::gen::inRange(0, 5);
        const auto chosen =
            *rc::gen::inRange<std::size_t>(0, std::max<std::size_t>(design().nodes.size(), 1));
        const Polyline path{somewhere(), somewhere()};
        RC_ASSERT(session_->edit("", [&](Design& d) {
            if (gesture < 3) d.links.push_back({.path = path});
            if (gesture == 3) d.nodes[chosen].position = path[0];
            if (gesture == 4) d.nodes.erase(d.nodes.begin() + static_cast<std::ptrdiff_t>(chosen));
        }));
        RC_ASSERT(static_cast<std::size_t>(index_by_id(design().links).size()) == design().links.size());
        for (const LinkRecord& pipe : design().links) {
            RC_ASSERT(node(pipe.from_node).position == pipe.path.front());
            RC_ASSERT(node(pipe.to_node).position == pipe.path.back());
            RC_ASSERT(*pipe.length_m >= line_length(pipe.path));
        }
        RC_ASSERT(design().links.empty() || std::abs(total_demand_lps(design()) - 0.5) < 1e-9);
    }
    for (int step = 0; step < steps; ++step) links().undoStack()->undo();
    RC_ASSERT(design().nodes == start.nodes && design().links == start.links);
}

}  // namespace
}  // namespace nascente
