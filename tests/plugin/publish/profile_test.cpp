#include <QProcess>
#include <QSvgRenderer>

#include "plugin/publish/profile_painter.h"
#include "plugin/publish/profile_sheets.h"
#include "tests/plugin/support/scene.h"

namespace nascente {
namespace {

class Profiles : public Scene {
protected:
    /// 300 m of pipe between nodes 100 m apart.
    Ran winding() { return build({line({{0, 0}, {0, 100}, {100, 100}, {100, 0}})}); }
};

TEST_F(Profiles, TheAxisOfAWindingPipeEndsAtItsLength) {
    const Design design = output_of(winding());
    const PathProfile profile = profile_between(design, analyse(design), {}, {});
    EXPECT_NEAR(profile.length_m(), 300 * true_metre, 0.01);

    // At 1:2000, 300 m are 150 mm.
    const ProfileStrip strip(profile, {0, 0, 3000, 2000}, ProfileStrip::Detail::full, 0, profile.length_m());
    EXPECT_EQ(strip.horizontal_scale(), 2000);
    EXPECT_NEAR(strip.x_of(300) - strip.x_of(0), 150 * profile_units_per_mm, 1e-6);
    EXPECT_NEAR(strip.y_of(100) - strip.y_of(130), 30'000 * profile_units_per_mm / strip.vertical_scale(),
                1e-6);
    EXPECT_EQ(strip.chainage_at(3000), profile.length_m());
}

TEST_F(Profiles, ThePdfHoldsTheLevelsAndANameStaysText) {
    Design design = output_of(winding());
    const QString name = "<b>%2";
    find_by_id(design.nodes, design.links[0].to_node)->id = name;
    design.links[0].to_node = name;
    save_profile_pdf(profile_between(design, analyse(design), {}, name), QPageSize::A4, path("profile.pdf"));
    QProcess reader;
    reader.start("pdftotext", {path("profile.pdf"), "-"});
    reader.waitForFinished();
    const std::string text = reader.readAllStandardOutput().toStdString();
    for (const char* wanted : {"to <b>%2", "300.1", "100.00", "130.00", "H 1:2000", "15+0.1"})
        EXPECT_THAT(text, testing::HasSubstr(wanted));
}

TEST_F(Profiles, ALongPathIsCutIntoPagesOfTheSizeAsked) {
    Design design = output_of(winding());
    design.links[0].length_m = 3000;
    const std::vector<ProfilePage> pages = profile_pages(design, {300, 200});
    ASSERT_EQ(pages.size(), 3);  // A page holds 1,340 m at 1:5000.
    EXPECT_EQ(pages[0].horizontal_scale, 5000);
    EXPECT_EQ(QSvgRenderer(pages[2].svg).viewBox(), QRect(0, 0, 3000, 2000));
    EXPECT_THAT(pages[2].svg.toStdString(),
                testing::AllOf(testing::HasSubstr("width=\"300mm\""), testing::HasSubstr("3000.0")));
}

TEST_F(Profiles, TheAlgorithmNamesANodeThatIsNotThere) {
    QVariantMap parameters{{"NETWORK", winding().outputs["OUTPUT"]}, {"OUTPUT", path("profile.pdf")}};
    EXPECT_NEAR(run("profile", parameters).outputs["LENGTH"].toDouble(), 300 * true_metre, 0.01);
    parameters["TO"] = "J99";
    EXPECT_THAT(run("profile", parameters).log, testing::HasSubstr("no node \"J99\""));
}

}  // namespace
}  // namespace nascente
