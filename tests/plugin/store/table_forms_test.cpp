#include <QTextCodec>

#include <gdal_priv.h>
#include <ogrsf_frmts.h>

#include "plugin/editing/diagnosis/field_data.h"
#include "plugin/sheets/siting/survey_files.h"
#include "plugin/store/catalog.h"
#include "plugin/store/pump_catalog.h"
#include "tests/plugin/support/scene.h"

namespace nascente {
namespace {

/// A table of one kind. Its reader must give back its rows, in the order of its headings.
struct SavedTable {
    QStringList english;
    QStringList portuguese;
    std::vector<QVariantList> rows;
    std::function<Table(const QString&)> read;
};

class TableForms : public Scene {
protected:
    void expect_in_every_form(const SavedTable& table) {
        // The periods have no common factor, or are offset, so that the ways of saving meet in many mixes.
        for (int form = 0; form < 30; ++form) expect_rows(table, as_text(table, form));
        for (const char* driver : {"XLSX", "ODS"}) expect_rows(table, as_workbook(table, driver));
    }

    static std::function<Table(const QString&)> field_reader(FieldData kind, const TableKind& stored_as) {
        return [kind, &stored_as](const QString& file) {
            Design design;
            take_field_data(design, kind, TableFile{file});
            return design.table(stored_as);
        };
    }

private:
    static void expect_rows(const SavedTable& table, const QString& file) {
        SCOPED_TRACE(file.toStdString());
        const Table read = table.read(file);
        ASSERT_EQ(read.rows.size(), std::ssize(table.rows));
        for (int row = 0; row < read.rows.size(); ++row) {
            for (int column = 0; column < table.english.size(); ++column) {
                EXPECT_EQ(read.rows[row].attribute(table.english[column]).toString(),
                          table.rows[row][column].toString());
            }
        }
    }

    QString as_text(const SavedTable& table, int form) {
        const QChar separator = QString(",;\t;,").at(form % 5);
        const bool decimal_comma = form % 5 >= 2;
        const auto joined = [&](QStringList cells) {
            for (QString& text : cells) {
                if (text.contains(separator) || form % 7 == 0) text = '"' + text + '"';
            }
            return cells.join(separator);
        };
        const QString header = joined(form % 4 < 2 ? table.english : table.portuguese);
        QStringList lines{form % 2 == 0 ? header : header.toUpper()};
        const QString empty_row(table.english.size() - 1, separator);
        if (form / 4 % 2 == 1) lines = QStringList{"Povoado de São João, 2024", "", empty_row} + lines;
        for (const QVariantList& row : table.rows) {
            QStringList cells;
            for (const QVariant& value : row) {
                cells << value.toString();
                if (decimal_comma && value.userType() == QMetaType::Double) cells.last().replace('.', ',');
            }
            lines << joined(cells) << (form % 3 == 0 ? empty_row : QString());
        }
        const QString text = lines.join(std::array{"\n", "\r\n", "\r"}[form / 6 % 3]);
        const QByteArray codec =
            std::array{"UTF-8", "UTF-8", "UTF-16LE", "UTF-16BE", "UTF-16LE", "Windows-1252"}[form % 6];
        const bool marked = form % 6 >= 1 && form % 6 <= 3;
        QTextEncoder encoder(QTextCodec::codecForName(codec), QTextCodec::IgnoreHeader);
        return written(QStringLiteral("form%1.csv").arg(form),
                       encoder.fromUnicode(marked ? QChar(QChar::ByteOrderMark) + text : text));
    }

    /// Written by GDAL, which shares no code with the reader. The table is on the second sheet.
    QString as_workbook(const SavedTable& table, const char* driver) {
        QString file = path(QStringLiteral("book.") + QString(driver).toLower());
        const GDALDatasetUniquePtr book(GetGDALDriverManager()->GetDriverByName(driver)->Create(
            qUtf8Printable(file), 0, 0, 0, GDT_Unknown, nullptr));
        OGRFieldDefn note("Notas", OFTString);
        EXPECT_EQ(book->CreateLayer("Capa")->CreateField(&note), OGRERR_NONE);
        OGRLayer* sheet = book->CreateLayer("Dados");
        for (int i = 0; i < table.portuguese.size(); ++i) {
            OGRFieldDefn field(qUtf8Printable(table.portuguese[i]),
                               table.rows[0][i].userType() == QMetaType::Double ? OFTReal : OFTString);
            EXPECT_EQ(sheet->CreateField(&field), OGRERR_NONE);
        }
        for (const QVariantList& row : table.rows) {
            OGRFeature feature(sheet->GetLayerDefn());
            for (int i = 0; i < row.size(); ++i) feature.SetField(i, qUtf8Printable(row[i].toString()));
            EXPECT_EQ(sheet->CreateFeature(&feature), OGRERR_NONE);
        }
        return file;
    }
};

TEST_F(TableForms, ACatalogueWithItsPrices) {
    expect_in_every_form({{"material", "nominal_mm", "diameter_mm", "pressure_class_mpa", "cost_per_m"},
                          {"Material", "DN (mm)", "Diâmetro interno (mm)", "Classe (MPa)", "Preço (R$/m)"},
                          {{"Aço, soldado", 50.0, 53.4, 1.125, 11.5}, {"PVC", 100.0, 97.825, 0.6, 1250.0}},
                          [](const QString& file) { return read_catalog(file, {}); }});
}

TEST_F(TableForms, PumpCurves) {
    expect_in_every_form(
        {{"pump", "flow_lps", "head_m", "efficiency_pct", "npshr_m"},
         {"Bomba", "Vazão (L/s)", "Altura manométrica (m)", "Rendimento (%)", "NPSH requerido (m)"},
         {{"Série 1; 2 cv", 0.2, 62.5, 18.0, 1.0}, {"Série 1; 2 cv", 1.125, 56.0, 24.5, 1.2}},
         [](const QString& file) { return read_pumps(file); }});
}

TEST_F(TableForms, AHouseholdSurvey) {
    expect_in_every_form({{"id", "residents", "source", "cesspit_m"},
                          {"Casa", "Nº de moradores", "Fonte de água", "Distância da fossa (m)"},
                          {{"007", 5.0, "Poço", 12.5}, {"Conceição", 3.0, "Olho d’água", 30.0}},
                          field_reader(FieldData::survey, table::household_survey)});
}

TEST_F(TableForms, WaterSamples) {
    expect_in_every_form({{"id", "turbidity_ntu", "colour_uh", "ph"},
                          {"Amostra", "Turbidez (uT)", "Cor aparente (uH)", "pH"},
                          {{"Poço 1", 5.34, 7.0, 7.125}, {"2", 1.125, 16.9, 6.0}},
                          field_reader(FieldData::samples, table::water_samples)});
}

TEST_F(TableForms, SurveyedHeights) {
    const auto read = [](const QString& file) {
        Table table = make_table(compat::WkbType::NoGeometry,
                                 {{"id", QMetaType::QString}, {"surveyed_m"}, {"latitude"}, {"longitude"}});
        Findings findings;
        for (const SurveyedHeight& row : read_heights(file, findings))
            table.add({row.name, or_nan(row.height_m), row.lon_lat.value().y, row.lon_lat.value().x});
        return table;
    };
    expect_in_every_form({{"id", "surveyed_m", "latitude", "longitude"},
                          {"Nó", "Cota (m)", "Lat", "Long"},
                          {{"Captação", 812.345, -21.125, -45.125}, {"J1", 1250.0, -21.0, -45.0}},
                          read});
}

}  // namespace
}  // namespace nascente
