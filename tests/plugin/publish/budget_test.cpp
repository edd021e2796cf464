#include <QProcess>

#include "plugin/common/wording/wording.h"
#include "plugin/editing/reconcile.h"
#include "plugin/loader/language.h"
#include "plugin/publish/bill_files.h"
#include "plugin/publish/drawings/drawings.h"
#include "plugin/sheets/budget/budget_sheet.h"
#include "plugin/sheets/document/workbook.h"
#include "plugin/store/catalog.h"
#include "plugin/store/profiles.h"
#include "plugin/store/settings/budget_settings.h"
#include "tests/plugin/support/scene.h"

namespace nascente {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

class BasicProject : public Scene {
protected:
    void TearDown() override {
        use_language({});
        QLocale::setDefault(QLocale::c());
    }

    /// 1,000 m of PBA class 15 DN 75 to a cross, and three branches of 100 m of DN 50.
    Design crossroads() {
        Design design = output_of(build({line({{0, 0}, {500, 0}}), line({{500, 0}, {600, 0}}),
                                         line({{500, 0}, {500, 100}}), line({{500, 0}, {500, -100}})}));
        edit_design(design, [](Design& edited) {
            edited.tables[table::catalog.name] = shipped_catalog("pvc");
            for (LinkRecord& link : edited.links) {
                const bool is_trunk = &link == edited.links.data();
                link.material = "PVC PBA CL15";
                link.nominal_mm = is_trunk ? 75 : 50;
                link.length_m = is_trunk ? 1000 : 100;
            }
        });
        return design;
    }

    static QVariantList row_of(const Design& design, const QString& description) {
        for (const QVariantList& row : budget_sheet(design, bill_of(design)).table("budget").rows) {
            if (row[3].toString().startsWith(description)) return row;
        }
        ADD_FAILURE() << "No line is " << description.toStdString();
        return QVector<QVariant>(10).toList();
    }

    static QString output_of_program(const QString& program, const QStringList& arguments) {
        QProcess process;
        process.start(program, arguments);
        EXPECT_TRUE(process.waitForFinished(120'000)) << program.toStdString();
        return QString::fromUtf8(process.readAllStandardOutput())
            .normalized(QString::NormalizationForm_KC)
            .simplified();
    }

    /// Invented prices, laid out as Caixa's sheet is.
    QString caixa_sheet() const {
        return written("sinapi.xlsx",
                       to_workbook({{"sheet1",
                                     {.columns = {{"PRECOS DE INSUMOS"}, {" "}, {"  "}},
                                      .rows = {{"MES DE COLETA: 03/2026"},
                                               {"LOCALIDADE: 4200 - BELO HORIZONTE"},
                                               {"CODIGO  ", "DESCRICAO DO INSUMO", "PRECO MEDIANO R$"},
                                               {"00036375", "TUBO", "30,50"},
                                               {"11270", "ABRACADEIRA", "1.002,88"},
                                               {"36376", "TUBO", "0,00"},
                                               {"TOTAL DE INSUMOS : 3"}}}}}));
    }
};

TEST_F(BasicProject, TheBudgetIsWhatOneWorksOutByHand) {
    Design design = crossroads();
    design.links[1].paved = true;
    design.settings.set(setting::bdi, 25);
    const QVariantList pipe = row_of(design, "Pipe, PVC PBA CL15 50");
    EXPECT_EQ(pipe.mid(1, 2), (QVariantList{"SINAPI PA, 12/2024", "36375"}));
    EXPECT_EQ(pipe.mid(budget_column::quantity), (QVariantList{300.0, 21.59, 26.99, 6477.0, 8097.0}));
    const auto quantity = [&](const char* name) {
        return row_of(design, name)[budget_column::quantity].toDouble();
    };
    // Both trenches are 0.40 m wide, and 0.80 + 0.085 + 0.10 and 0.80 + 0.06 + 0.10 m deep.
    EXPECT_DOUBLE_EQ(quantity("Trench excavation"), 1000 * 0.4 * 0.99 + 300 * 0.4 * 0.96);
    EXPECT_DOUBLE_EQ(quantity("Sand bedding"), 1300 * 0.04);
    EXPECT_NEAR(quantity("Compacted backfill by"), 511.2 - 52 - 1000 * 0.005675 - 300 * 0.002827, 0.01);
    EXPECT_DOUBLE_EQ(quantity("Pavement"), 100 * 0.6);
    EXPECT_EQ(quantity("Cross, PVC PBA 75 × 50"), 1);
    EXPECT_EQ(quantity("Reducer, PVC PBA 75 × 50"), 1);
    EXPECT_EQ(quantity("End cap, PVC PBA 50"), 3);
    // The reducer and the caps have the least block, of 0.3 × 0.3 × 0.2 m.
    EXPECT_DOUBLE_EQ(quantity("Concrete C20 for thrust blocks (4)"), 0.07);
    EXPECT_EQ(row_of(design, "Intake")[1], "No source");
}

TEST_F(BasicProject, TheDrawingsListWhatTheBudgetCounts) {
    const Design design = crossroads();
    Findings findings;
    QString drawn;
    for (const DrawnPage& page : drawing_pages(design, {400, 249}, findings)) drawn += page.svg;
    EXPECT_THAT(drawn.toStdString(),
                AllOf(HasSubstr("Cross, PVC PBA 75 × 50"), HasSubstr(">511.20<"), HasSubstr(">0.072<"),
                      HasSubstr("Connections: 25."), HasSubstr("structural check")));
    EXPECT_EQ(drawn.count("1  End cap, PVC PBA 50"), 3);
}

TEST_F(BasicProject, WeldedPipeHasNoBlocksAndALumpSumThatIsEnteredIsUsed) {
    const Ran ran =
        run("quantities", {{"NETWORK", build({line({{0, 0}, {300, 0}, {300, 99}})}).outputs["OUTPUT"]},
                           {"PRICE_TRENCH", 30},
                           {"PRICE_CONNECTION", 500},
                           {"OUTPUT", path("bill.csv")}});
    EXPECT_THAT(bytes_of(path("bill.csv")).toStdString(),
                AllOf(HasSubstr(R"("m",30.00)"), HasSubstr(R"("each",500.00,12500.00,"","","Entered")"),
                      Not(HasSubstr("thrust")), Not(HasSubstr("bedding")), Not(HasSubstr("Water meter"))));
}

TEST_F(BasicProject, APriceTableUpdatesByCodeAndListsWhatItLacks) {
    Design design = crossroads();
    const Section update = update_prices(design, caixa_sheet());
    EXPECT_EQ(row_of(design, "Pipe, PVC PBA CL15 50").mid(1, 2),
              (QVariantList{"SINAPI MG, 03/2026", "36375"}));
    EXPECT_EQ(row_of(design, "Pipe, PVC PBA CL15 50")[budget_column::price], 30.5);
    EXPECT_EQ(row_of(design, "Pipe, PVC PBA CL15 75")[budget_column::price], 42.41);
    EXPECT_THAT(word(update.findings).toStdString(),
                AllOf(HasSubstr("36376, "), HasSubstr("90105"), Not(HasSubstr("36375"))));

    update_prices(design, written("quote.csv", "código;preço\n90105;9,10\nbedding;120\n"));
    EXPECT_EQ(row_of(design, "Trench excavation")[budget_column::price], 9.1);
    EXPECT_EQ(row_of(design, "Sand bedding").mid(1, 2), (QVariantList{"quote", ""}));
    update_prices(design, written("floats.csv", "code,price\n36375.0,31\n"));
    EXPECT_EQ(row_of(design, "Pipe, PVC PBA CL15 50")[budget_column::price], 31);
    EXPECT_THROW(update_prices(design, written("twice.csv", "code,price\n90105,9\n90105,8\n")), InputError);
    EXPECT_THROW(update_prices(design, written("other.csv", "code,price\n1,9\n")), InputError);
}

TEST_F(BasicProject, CaixasOwnSheetIsReadAsItIsDownloaded) {
    const QString sheet =
        NASCENTE_SOURCE_DIR "/../shared/data/prices/SINAPI_Preco_Ref_Insumos_PA_202412_NaoDesonerado.xlsx";
    if (!QFile::exists(sheet)) GTEST_SKIP() << "Caixa's sheet is not here.";
    Design design = crossroads();
    update_prices(design, caixa_sheet());
    update_prices(design, sheet);
    EXPECT_EQ(row_of(design, "Pipe, PVC PBA CL15 50")[budget_column::price], 21.59);
    EXPECT_EQ(row_of(design, "Pipe, PVC PBA CL15 50")[1], "SINAPI PA, 12/2024");
}

TEST_F(BasicProject, LibreOfficeRecalculatesTheWorkbookToTheSameBudget) {
    Design design = crossroads();
    for (const auto* part : setting::bdi_parts()) design.settings.set(*part, 3);
    save_bill(design, path("old.xlsx"));
    // The workbook with its profit raised, and with none of its formulas' values.
    const QString change = R"(
import re, sys, zipfile
with zipfile.ZipFile(sys.argv[1]) as old, zipfile.ZipFile(sys.argv[2], "w") as new:
    for name in old.namelist():
        text = re.sub("</f><v>[^<]*</v>", "</f>", old.read(name).decode())
        new.writestr(name, re.sub('(r="B7"[^>]*><v>)3<', r"\g<1>9<", text) if "sheet7" in name else text)
)";
    output_of_program("python3", {"-c", change, path("old.xlsx"), path("new.xlsx")});
    output_of_program("soffice",
                      {"-env:UserInstallation=file://" + path("office"), "--headless", "--convert-to",
                       "csv:Text - txt - csv (StarCalc):44,34,76,1,,0,false,false,false,false,false,-1",
                       "--outdir", path("csv"), path("new.xlsx")});
    design.settings.set(*setting::bdi_parts()[5], 9);
    const Bill bill = bill_of(design);
    const BudgetTables wanted = budget_tables(design, bill, budget_of(design, bill));
    const auto expect_same = [&](const QString& sheet, const DataTable& table, std::size_t column) {
        const QByteArray heading = table.columns[column].heading.toUtf8();
        const QgsFeatureList rows =
            read_table(path("csv/new-" + sheet + ".csv"), {{heading.constData()}}).rows;
        ASSERT_GE(rows.size() + 1, table.rows.size()) << sheet.toStdString();
        for (const QgsFeature& row : rows)
            EXPECT_NEAR(row.attribute(0).toDouble(),
                        table.rows[row.id() - 2].value(static_cast<int>(column)).toDouble(), 0.006)
                << sheet.toStdString() << ", line " << row.id();
    };
    expect_same("Budget", wanted.lines, budget_column::cost_with_bdi);
    expect_same("ABC curve", wanted.abc, 4);
    expect_same("Schedule", wanted.schedule, 2);
    expect_same("Schedule", wanted.schedule, 5);
}

TEST_F(BasicProject, AnotherProfileHasTheSameLinesWithoutSinapi) {
    Design design;
    apply_profile(design, "sphere");
    const Design drawn = crossroads();
    design.crs = drawn.crs;
    design.nodes = drawn.nodes;
    design.links = drawn.links;
    EXPECT_EQ(row_of(design, "Trench excavation").mid(1, 2), (QVariantList{"No source", ""}));
    EXPECT_EQ(row_of(design, "Trench excavation")[budget_column::price], 1.27);  // 7.03 × 0.18.
}

TEST_F(BasicProject, APipeThatIsTracedStartsAsASizeOfTheCatalogue) {
    Design design = crossroads();
    edit_design(design, [](Design& edited) { edited.links.push_back({.path = {at(600, 0), at(700, 0)}}); });
    EXPECT_EQ(design.links.back().material, "PVC PBA CL12");
    EXPECT_EQ(design.links.back().bore_mm, 54.6);
    const Catalog strong = sizes_bearing(to_catalog(design), head_of_mpa(1));
    EXPECT_EQ(strong.front().material, "PVC PBA CL20");
    EXPECT_EQ(strong.front().nominal_mm, 50);
}

TEST_F(BasicProject, InPortugueseItsDocumentsHaveNoEnglishAndNoInstructionForTheProgram) {
    use_language("pt_BR");
    QLocale::setDefault(QLocale("pt_BR"));
    const QString village = path("village.gpkg");
    QFile::copy(NASCENTE_SOURCE_DIR "/sample_data/village.gpkg", village);
    const Ran designed =
        run("designsystem", {{"DEM", QStringList{NASCENTE_SOURCE_DIR "/sample_data/jacksboro_dem.tif"}},
                             {"HOUSES", village + "|layername=houses"},
                             {"CATALOG", "pvc"},
                             {"SUPPLY", "pumped"}});
    const Ran ran = run("publish", {{"NETWORK", designed.outputs["OUTPUT"]},
                                    {"PLAN_SCALE", 10000},
                                    {"BDI", 20},
                                    {"OUTPUT", path("out")}});
    ASSERT_TRUE(ran.ok) << designed.log << ran.log;
    const QDir folder(path("out/projeto-basico"));
    ASSERT_EQ(folder.entryList({"*.pdf"}),
              (QStringList{"1-memorial-descritivo.pdf", "2-memoria-de-calculo.pdf", "3-orcamento.pdf",
                           "4-desenhos.pdf"}));
    static const QRegularExpression foreign(
        R"(.{0,40}(\b(Generic|BRL|the|and|with|[Cc]lique|etapa|[Ii]nforme)\b|[a-z]{3}_[a-z]{3}).{0,40})");
    for (const QString& name : folder.entryList({"*.pdf"})) {
        // The DEM's name and its credit are the user's own words.
        const QString text = output_of_program("pdftotext", {folder.filePath(name), "-"})
                                 .remove("jacksboro_dem")
                                 .remove("From Matplotlib's sample data, jacksboro_fault_dem.npz");
        EXPECT_EQ(foreign.match(text).captured(), "") << name.toStdString();
        EXPECT_EQ(text.contains(QRegularExpression(R"(R\$ \d{3}\.\d{3},\d\d)")), !name.startsWith('4'))
            << name.toStdString();
    }
    EXPECT_THAT(bytes_of(folder.filePath("3-orcamento.csv")).toStdString(),
                AllOf(HasSubstr(R"("Código";"Descrição")"), HasSubstr(";7,03;8,44;")));
}

}  // namespace
}  // namespace nascente
