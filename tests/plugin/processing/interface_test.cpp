// What a released script may rely on: each algorithm, parameter, choice and output that a release offered.

#include <qgsapplication.h>
#include <qgsprocessingalgorithm.h>
#include <qgsprocessingregistry.h>

#include "tests/plugin/support/scene.h"

namespace nascente {
namespace {

struct ReleasedItem {
    QString role;  ///< `required`, `optional` or `output`.
    QString name;
    QString type;
    QStringList choices;
};

std::map<QString, std::vector<ReleasedItem>> released_interface() {
    std::map<QString, std::vector<ReleasedItem>> items;
    const QString text = bytes_of(NASCENTE_SOURCE_DIR "/tests/reference/released_interface.tsv");
    for (const QString& row : text.split('\n', Qt::SkipEmptyParts)) {
        const QStringList cells = row.split('\t');
        items[cells[0]].push_back({cells[1], cells[2], cells[3], cells.mid(4)});
    }
    return items;
}

bool may_be_left_out(const QgsProcessingParameterDefinition& parameter) {
    return parameter.defaultValue().isValid() || parameter.checkValueIsAcceptable({});
}

void expect_offered(const QgsProcessingAlgorithm& algorithm, const ReleasedItem& item) {
    SCOPED_TRACE((algorithm.name() + ' ' + item.name).toStdString());
    if (item.role == "output") {
        const QgsProcessingOutputDefinition* output = algorithm.outputDefinition(item.name);
        ASSERT_NE(output, nullptr);
        EXPECT_EQ(output->type(), item.type);
        return;
    }
    const QgsProcessingParameterDefinition* parameter = algorithm.parameterDefinition(item.name);
    ASSERT_NE(parameter, nullptr);
    EXPECT_EQ(parameter->name(), item.name);
    EXPECT_EQ(parameter->type(), item.type);
    EXPECT_TRUE(item.role == "required" || may_be_left_out(*parameter));
    // A script may give a choice by its number, so new ones go at the end.
    const auto* choice = dynamic_cast<const QgsProcessingParameterEnum*>(parameter);
    EXPECT_EQ(choice != nullptr ? choice->options().mid(0, item.choices.size()) : QStringList(),
              item.choices);
}

TEST(ReleasedInterface, IsStillOfferedAndNeedsNothingNew) {
    const auto released = released_interface();
    ASSERT_FALSE(released.empty());
    for (const auto& [name, items] : released) {
        const auto* algorithm = QgsApplication::processingRegistry()->algorithmById("nascente:" + name);
        ASSERT_NE(algorithm, nullptr) << name.toStdString();
        for (const ReleasedItem& item : items) expect_offered(*algorithm, item);
        for (const QgsProcessingParameterDefinition* parameter : algorithm->parameterDefinitions()) {
            const bool is_new = std::ranges::count(items, parameter->name(), &ReleasedItem::name) == 0;
            EXPECT_TRUE(!is_new || may_be_left_out(*parameter))
                << (name + ' ' + parameter->name()).toStdString();
        }
    }
}

using Legibility = Scene;

TEST_F(Legibility, ADesignIsProposedFromEightParametersInView) {
    const auto* algorithm = QgsApplication::processingRegistry()->algorithmById("nascente:designsystem");
    QStringList in_view;
    for (const QgsProcessingParameterDefinition* parameter : algorithm->parameterDefinitions()) {
        if (!parameter->isDestination() && !(parameter->flags() & compat::advanced_parameter))
            in_view << parameter->name();
    }
    EXPECT_THAT(in_view, testing::AllOf(testing::SizeIs(8), testing::IsSupersetOf({"DEM", "HOUSES"})));
}

TEST_F(Legibility, ManyFindingsOfAKindTakeOneLineThatNamesThem) {
    // Five junctions at 95 m, under a head of 100 m.
    QByteArray text = "[OPTIONS]\nUNITS LPS\n[RESERVOIRS]\nR 100\n";
    for (const QByteArray n : {"1", "2", "3", "4", "5"})
        text += "[JUNCTIONS]\nJ" + n + " 95 1\n[PIPES]\nP" + n + " R J" + n + " 10 100 140\n";
    const QString log = qt(run("solve", {{"NETWORK", written("low.inp", text)}}).log);
    EXPECT_EQ(log.count("Others like it: 4 (J2, J3, J4, J5)."), 1) << log.toStdString();
    EXPECT_EQ(log.count("Breaks a limit: "), 1) << log.toStdString();
}

}  // namespace
}  // namespace nascente
