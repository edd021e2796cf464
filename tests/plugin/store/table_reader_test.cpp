#include "plugin/store/table_reader.h"

#include <cpl_conv.h>
#include <rapidcheck.h>

#include "plugin/common/wording/wording.h"
#include "plugin/editing/diagnosis/field_data.h"
#include "plugin/store/catalog.h"
#include "plugin/store/cell_grid.h"
#include "tests/plugin/support/scene.h"

namespace nascente {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;

class TableReader : public Scene {
protected:
    /// Each row as "name price", or the refusal.
    std::string reading(const QString& file) {
        findings_.clear();
        try {
            QStringList rows;
            for (const QgsFeature& row :
                 read_table(file, {{"name", {}, false}, {"price", {}, true, true}, {"size"}},
                            {.most_rows = 5, .findings = &findings_})
                     .rows)
                rows
                    << (row.attribute("name").toString() + ' ' + row.attribute("price").toString()).trimmed();
            return rows.join('|').toStdString();
        } catch (const InputError& error) {
            return word(error.findings()).toStdString();
        }
    }
    std::string of_text(const QByteArray& bytes) { return reading(written("table.csv", bytes)); }

    QString zipped(const std::map<std::string, QByteArray>& members) {
        QString file = path(QStringLiteral("book%1.xlsx").arg(++runs_));
        void* zip = CPLCreateZip(qUtf8Printable(file), nullptr);
        for (const auto& [name, xml] : members) {
            CPLCreateFileInZip(zip, name.c_str(), nullptr);
            CPLWriteFileInZip(zip, xml.constData(), static_cast<int>(xml.size()));
            CPLCloseFileInZip(zip);
        }
        CPLCloseZip(zip);
        return file;
    }
    /// The sheet's first row has a title, and its third the headings name and price. Style 1 is a date.
    QString xlsx(const QByteArray& rows) {
        return zipped(
            {{"xl/workbook.xml",
              R"(<workbook xmlns:r="r"><sheets><sheet name="A" r:id="1"/></sheets></workbook>)"},
             {"xl/_rels/workbook.xml.rels",
              R"(<Relationships><Relationship Id="1" Type="/worksheet" Target="a.xml"/>)"
              R"(<Relationship Id="2" Type="/sharedStrings" Target="/xl/t.xml"/>)"
              R"(<Relationship Id="3" Type="/styles" Target="s.xml"/></Relationships>)"},
             {"xl/t.xml", "<sst><si><t>name</t></si><si><r><t>pri</t></r><r><t>ce</t></r></si></sst>"},
             {"xl/s.xml",
              R"(<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/></cellXfs></styleSheet>)"},
             {"xl/a.xml", "<worksheet><row>" + typed("Prices") +
                              R"(</row><row r="3"><c t="s"><v>0</v></c><c t="s"><v>1</v></c></row>)" + rows +
                              "</worksheet>"}});
    }
    static QByteArray typed(const QByteArray& text) {
        return R"(<c t="inlineStr"><is><t>)" + text + "</t></is></c>";
    }

    Findings findings_;
};

TEST_F(TableReader, TheRestOfTheColumnOrTableSettlesANumberInDoubt) {
    EXPECT_EQ(of_text("price;size\n1.250;1\n3,5;2\n"), "1250|3.5");
    EXPECT_EQ(of_text("price;size\n1.250;1\n3.5;2,5\n"), "1.25|3.5");
    EXPECT_EQ(of_text("price;size\n1.250;2,5\n"), "1250");
    EXPECT_EQ(of_text("price;size\n1,250;2,5\n"), "1.25");
    EXPECT_EQ(of_text("price\n7,5\n1 250,5\n"), "7.5|1250.5");
    EXPECT_TRUE(findings_.empty());
}

TEST_F(TableReader, ANumberThatStaysInDoubtIsNamedWithTheCause) {
    for (const char* text : {"price;size\n1.250;1\n", "price\n1,250\n", "price,size\n\"1,250\",1\n",
                             "price;size\n1.250;1\n3,5;1\n4.5;1\n", "price,size\nR$ 1.250,2.5\n"})
        EXPECT_THAT(of_text(text), AllOf(HasSubstr("price of row 2"), HasSubstr("decimals or thousands")))
            << text;
    EXPECT_EQ(of_text("price,size\n1.250,1\n"), "1.25");
    EXPECT_THAT(codes_of(findings_), ElementsAre("point_assumed"));
}

TEST_F(TableReader, ANumberIsReadRightOrRefusedHoweverALocaleWritesIt) {
    EXPECT_TRUE(rc::check([&] {
        const QLocale locale(*rc::gen::element("pt_BR", "en_US", "de_DE", "fr_FR", "de_CH"));
        QString text = "price;size\n";
        QStringList expected;
        for (int rows = *rc::gen::inRange(1, 4); rows > 0; --rows) {
            const int decimals = *rc::gen::resize(100, rc::gen::inRange(0, 5));
            const double value =
                *rc::gen::resize(100, rc::gen::inRange(-9999, 99999)) / std::pow(10, decimals);
            text += locale.toString(value, 'f', decimals) + ";1\n";
            expected << QVariant(value).toString();
        }
        const std::string read = of_text(text.toUtf8());
        RC_ASSERT(read == expected.join('|').toStdString() || qt(read).contains("decimals or thousands"));
    }));
}

TEST_F(TableReader, QuotesHoldSeparatorsAndLineEnds) {
    EXPECT_EQ(of_text("name,price\n\"2\"\" pipe, red\nor blue\",3\n2\" tee,4"),
              "2\" pipe, red\nor blue 3|2\" tee 4");
    EXPECT_THAT(of_text("name,price\na,1\n\"b,2\nc,3\n"), AllOf(HasSubstr("line 3"), HasSubstr("quote")));
    EXPECT_THAT(of_text("name,price\n\"a,1\n\"b,2\n"), AllOf(HasSubstr("line 2"), HasSubstr("quote")));
}

TEST_F(TableReader, SaysWhatItPassesOver) {
    EXPECT_EQ(of_text("name,price,sise\n--,-,\na,1,5\nname,price,sise\nb,2,5\nTotal,3,\n"), "a 1|b 2");
    EXPECT_THAT(word(findings_).toStdString(),
                AllOf(HasSubstr("the first on line 6"), HasSubstr("not read: sise")));
}

TEST_F(TableReader, AWorkbooksNumbersAreNeverInDoubtButItsTextsMayBe) {
    EXPECT_EQ(
        reading(xlsx(R"(<row><c r="B4"><v>1.255</v></c></row><row>)" + typed("a") + typed("3,5") + "</row>")),
        "1.255|a 3.5");
    EXPECT_THAT(reading(xlsx(R"(<row r="7">)" + typed("a") + typed("1.255") + "</row>")),
                AllOf(HasSubstr("row 7"), HasSubstr("decimals or thousands")));
}

TEST_F(TableReader, AWorkbooksDatesErrorsAndBareFormulasAreNoNumbers) {
    // A spreadsheet in German turns a typed 1.5 into the first of May.
    EXPECT_THAT(reading(xlsx(R"(<row><c r="B4" s="1"><v>45413</v></c></row>)")),
                HasSubstr("\"2024/05/01\", which is not"));
    EXPECT_THAT(reading(xlsx(R"(<row><c r="B4" t="e"><v>#DIV/0!</v></c></row>)")), HasSubstr("not a number"));
    EXPECT_THAT(reading(xlsx(R"(<row><c r="B4"><f>1+1</f></c></row>)")), HasSubstr("not a number"));
}

TEST_F(TableReader, ADamagedOrOldWorkbookIsRefusedWhole) {
    EXPECT_THAT(reading(xlsx(R"(<row><c r="B4"><v>1</v></c></row><row>)")), HasSubstr("xl/a.xml is damaged"));
    EXPECT_THAT(of_text(bytes_of(xlsx("")).chopped(100)), HasSubstr("cut short"));
    EXPECT_THAT(of_text("\xD0\xCF\x11\xE0"), HasSubstr("old XLS"));
}

TEST_F(TableReader, RefusesWhatIsPastItsLimits) {
    EXPECT_EQ(of_text("price\n" + QByteArray("1\n").repeated(5)), "1|1|1|1|1");
    EXPECT_THAT(of_text("price\n" + QByteArray("1\n").repeated(6)), HasSubstr("over 5 rows"));
    EXPECT_THAT(of_text("name,price\n" + QByteArray(table_most_row_letters, 'x') + ",1\n"),
                AllOf(HasSubstr("Line 2"), HasSubstr("1000000 letters")));
    EXPECT_THAT(of_text("name,price\n" + QByteArray(table_most_columns, ',') + "1\n"),
                HasSubstr("16384 columns"));
    ASSERT_TRUE(QFile::resize(path("table.csv"), table_most_bytes + 1));
    EXPECT_THAT(reading(path("table.csv")), HasSubstr("over 50 MB"));
    EXPECT_THAT(reading(zipped({{"content.xml", R"(<table><table-row number-rows-repeated="999999999">)"
                                                "<table-cell><p>1</p></table-cell></table-row></table>"}})),
                HasSubstr("filled cells"));
    ASSERT_TRUE(QFile::resize(written("town.inp", ""), 200'000'001));
    EXPECT_THAT(run("importinp", {{"NETWORK", path("town.inp")}}).log, HasSubstr("The limits are 200 MB"));
}

TEST_F(TableReader, APlainRoughnessIsNotAlsoTakenForTheOneInMillimetres) {
    const Table catalog =
        read_catalog(written("c.csv", "diameter_mm,cost_per_m,roughness\n900,27.7,130\n"), {});
    EXPECT_TRUE(compat::is_null(catalog.rows.at(0).attribute("roughness_mm")));
}

TEST_F(TableReader, AFileDroppedOnQgisIsReadAsTheFileAndACutFieldByItsStart) {
    auto* dropped =
        new QgsVectorLayer(written("survey.csv", "Levantamento;\ncasa;fonte\n1;Po\xE7o\n"), "survey");
    project_.addMapLayer(dropped, false);
    const Design design = output_of(
        run("diagnosis", {{"SURVEY_LAYER", dropped->id()},
                          {"SAMPLES_LAYER", layer("None?field=TURBIDITY_:string", {{"", {"2,5"}}})}}));
    EXPECT_EQ(design.table(table::household_survey).rows.at(0).attribute("source").toString(), "Poço");
    EXPECT_EQ(design.table(table::water_samples).rows.at(0).attribute("turbidity_ntu").toDouble(), 2.5);
}

TEST_F(TableReader, AnAlgorithmTellsWhatItAssumedOfACatalogue) {
    const Ran ran =
        run("sizebyvelocity", {{"NETWORK", build({line({{0, 0}, {100, 0}})}).outputs["OUTPUT"]},
                               {"CATALOG", written("c.csv", "diameter_mm,cost_per_m\n50,1.250\n")}});
    EXPECT_THAT(ran.log, HasSubstr("\"1.250\", whose point may mark decimals or thousands"));
}

}  // namespace
}  // namespace nascente
