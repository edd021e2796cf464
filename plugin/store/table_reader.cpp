#include "plugin/store/table_reader.h"

#include <QRegularExpression>

#include "plugin/common/text.h"
#include "plugin/store/cell_grid.h"
#include "plugin/store/cell_numbers.h"

namespace nascente {
namespace {

/// For each wanted column, every place in a header that names it.
using ColumnPlaces = std::vector<std::vector<int>>;

class Headings {
public:
    /// A shapefile cuts the names of its fields.
    Headings(const std::vector<WantedColumn>& wanted, bool may_be_cut) : count_(wanted.size()) {
        constexpr int shapefile_letters = 10;
        for (std::size_t i = 0; i < wanted.size(); ++i) {
            meanings_[plain_key(wanted[i].name)].emplace(i, own_name);
            for (const char* other : wanted[i].aliases) meanings_[plain_key(other)].emplace(i, alias);
            if (may_be_cut)
                meanings_[plain_key(QString(wanted[i].name).left(shapefile_letters))].emplace(i, cut_name);
        }
    }

    [[nodiscard]] ColumnPlaces place(const std::vector<GridCell>& cells) const {
        constexpr int longest_heading = 200;
        ColumnPlaces places(count_);
        std::vector<Rank> best(count_, cut_name);
        for (const GridCell& heading : cells) {
            const QString text = heading.value.toString();
            if (text.size() > longest_heading) continue;
            for (const auto& [column, rank] : meanings_.value(plain_key(text))) {
                if (rank < best[column]) places[column].clear();
                if (rank <= best[column]) places[column].push_back(heading.column);
                best[column] = std::min(best[column], rank);
            }
        }
        return places;
    }

    [[nodiscard]] ColumnPlaces place(const QgsFields& fields) const {
        std::vector<GridCell> cells;
        cells.reserve(fields.count());
        for (int i = 0; i < fields.count(); ++i) cells.push_back({i, fields.at(i).name()});
        return place(cells);
    }

private:
    enum Rank : std::uint8_t { own_name, alias, cut_name };  ///< The first wins.

    std::size_t count_;
    QHash<QString, std::map<std::size_t, Rank>> meanings_;
};

void require_columns(const ColumnPlaces& places, const std::vector<WantedColumn>& wanted,
                     const QString& file) {
    for (std::size_t i = 0; i < wanted.size(); ++i) {
        if (places[i].size() < 2) continue;
        throw InputError(Finding{.code = "table_column_twice",
                                 .texts = {{"file", file.toStdString()}, {"column", wanted[i].name}}});
    }
    const bool none = std::ranges::none_of(wanted, &WantedColumn::required) &&
                      std::ranges::all_of(places, [](const auto& found) { return found.empty(); });
    QStringList missing;
    for (std::size_t i = 0; i < wanted.size(); ++i) {
        if (places[i].empty() && (wanted[i].required || none)) missing << wanted[i].name;
    }
    if (missing.isEmpty()) return;
    throw InputError(
        Finding{.code = "table_columns_missing",
                .texts = {{"file", file.toStdString()}, {"columns", missing.join(", ").toStdString()}}});
}

struct TableHeader {
    const CellGrid* grid = nullptr;
    GridRow row;
    ColumnPlaces places;
    /// Whether it has all the required columns, and how many it names.
    std::pair<bool, int> score;
};

/// The row among a grid's first that names the most columns.
void seek_header(const Headings& headings, const std::vector<WantedColumn>& wanted, TableHeader& best) {
    constexpr int most_rows_above_header = 50;
    int above = 0;
    best.grid->scan([&](const GridRow& row) {
        const ColumnPlaces places = headings.place(row.cells);
        std::pair score(true, 0);
        for (std::size_t i = 0; i < wanted.size(); ++i) {
            score.first = score.first && !(places[i].empty() && wanted[i].required);
            score.second += places[i].empty() ? 0 : 1;
        }
        if (score.second > 0 && score > best.score) best = {best.grid, row, places, score};
        return ++above <= most_rows_above_header;
    });
}

TableHeader find_header(const std::vector<CellGrid>& grids, const std::vector<WantedColumn>& wanted,
                        const QString& path, const QString& sheet, Findings& findings) {
    const Headings headings(wanted, false);
    const bool has_sheet = !sheet.isEmpty() && std::ranges::count(grids, sheet, &CellGrid::sheet) > 0;
    TableHeader best{.places = ColumnPlaces(wanted.size())};
    QStringList rivals;
    Findings faults;
    for (const CellGrid& grid : grids) {
        if (has_sheet && grid.sheet != sheet) continue;
        TableHeader found{.grid = &grid};
        try {
            seek_header(headings, wanted, found);
        } catch (const InputError& error) {
            faults = error.findings();  // It may be no more than the wrong separator.
        }
        if (found.score.second == 0 || found.score < best.score) continue;
        // "residents;;" names a column by any separator, and is split by its own.
        if (found.score > best.score || found.row.width > best.row.width) {
            best = found;
            rivals.clear();
        } else if (grid.separator.isNull()) {
            rivals << grid.sheet;
        }
    }
    if (best.grid == nullptr && !faults.empty()) throw InputError(faults);
    require_columns(best.places, wanted, path);
    if (best.grid != nullptr && !rivals.isEmpty()) {
        findings.push_back({.code = "table_other_sheets",
                            .severity = Severity::warning,
                            .texts = {{"file", path.toStdString()},
                                      {"sheet", best.grid->sheet.toStdString()},
                                      {"others", rivals.join(", ").toStdString()}}});
    }
    return best;
}

bool is_total(const GridRow& row) {
    static const QRegularExpression label(
        R"(^\W*((grand |sub-?)?tota(l|ls|is)\b|soma\W*$|soma (d[aeo]s?|total|geral)\b))",
        QRegularExpression::CaseInsensitiveOption);
    const QVariant& first = row.cells.front().value;
    return first.userType() == QMetaType::QString && first.toString().contains(label);
}

/// Dashes alone stand for nothing, or rule the header off.
bool is_dashes(const GridRow& row) {
    const auto is_dash = [](QChar letter) { return letter.category() == QChar::Punctuation_Dash; };
    return std::ranges::all_of(row.cells, [&](const GridCell& cell) {
        const QString text = cell.value.toString();
        return std::ranges::all_of(text, is_dash);
    });
}

bool repeats_header(const GridRow& row, const GridRow& header) {
    return std::ranges::equal(row.cells, header.cells, [](const GridCell& a, const GridCell& b) {
        return a.column == b.column && a.value.toString() == b.value.toString();
    });
}

QVariant text_of_cell(const QVariant& value) {
    if (compat::is_null(value)) return {};
    // Without the noise of a formula, and without the exponent that Qt gives to 100000.
    if (value.userType() == QMetaType::Double) return QString::number(value.toDouble(), 'g', 15);
    QString text = tidy_cell(value.toString());
    static const QRegularExpression guard(R"(^'(?='*\s*[=+\-@]))");  // As `to_csv` writes it.
    if (text.startsWith('\'')) text.remove(guard);
    return text.isEmpty() ? QVariant() : QVariant(text);
}

/// Each column that was found, with its place.
using FoundColumns = std::vector<std::pair<int, const WantedColumn*>>;

FoundColumns found_columns(const ColumnPlaces& places, const std::vector<WantedColumn>& wanted) {
    FoundColumns found;
    for (std::size_t i = 0; i < wanted.size(); ++i) {
        if (!places[i].empty()) found.emplace_back(places[i].front(), &wanted[i]);
    }
    return found;
}

/// The columns of a header that were not asked for, but the second of two with one heading.
class OtherColumns {
public:
    void add_to(FoundColumns& columns, const GridRow& header) {
        for (const GridCell& heading : header.cells) {
            const std::string name = heading.value.toString().toStdString();
            const auto is_taken = [&](const auto& found) {
                return found.first == heading.column || found.second->name == name;
            };
            if (std::ranges::any_of(columns, is_taken)) continue;
            auto& [kept_name, column] = *columns_.try_emplace(name).first;
            column = {.name = kept_name.c_str(), .numeric = false};
            columns.emplace_back(heading.column, &column);
        }
    }

private:
    std::map<std::string, WantedColumn> columns_;
};

/// Names the fields of a table that holds just those columns, and turns its cells into numbers and texts.
void name_and_settle(Table& table, const FoundColumns& columns, NumberReader& numbers) {
    for (const auto& [place, column] : columns)
        table.fields.append(
            compat::field(column->name, column->numeric ? QMetaType::Double : QMetaType::QString));
    for (const QgsFeature& row : std::as_const(table.rows)) {
        const QgsAttributes values = row.attributes();
        for (int i = 0; i < values.size(); ++i) {
            if (columns[i].second->numeric) numbers.look_at(values[i], *columns[i].second);
        }
    }
    for (QgsFeature& row : table.rows) {
        QgsAttributes values = row.attributes();
        for (int i = 0; i < values.size(); ++i) {
            const WantedColumn& column = *columns[i].second;
            values[i] = column.numeric ? numbers.read(values[i], column, row.id()) : text_of_cell(values[i]);
        }
        row.setFields(table.fields, false);
        row.setAttributes(values);
    }
}

/// A misspelt heading would otherwise leave its column to the defaults unnoticed.
Findings unread_columns(const GridRow& header, const FoundColumns& columns, const QString& path) {
    constexpr int most_listed = 12;
    constexpr int most_letters = 40;
    QStringList unread;
    for (const GridCell& heading : header.cells) {
        if (std::ranges::count(columns, heading.column, &FoundColumns::value_type::first) > 0) continue;
        unread << (unread.size() < most_listed ? heading.value.toString().simplified().left(most_letters)
                                               : QString("…"));
        if (unread.size() > most_listed) break;
    }
    if (unread.isEmpty()) return {};
    return {{.code = code::table_columns_unread,
             .severity = Severity::advice,
             .texts = {{"file", path.toStdString()}, {"columns", unread.join(", ").toStdString()}}}};
}

}  // namespace

QString plain_key(const QString& text) {
    static const QRegularExpression not_alphanumeric(R"([^\p{L}\p{N}])");
    return text.normalized(QString::NormalizationForm_KD).toLower().remove(not_alphanumeric);
}

Table read_table(const QString& path, const std::vector<WantedColumn>& wanted, const TableOptions& options) {
    const std::vector<CellGrid> grids = read_cell_grids(path);
    Findings findings;
    const TableHeader header = find_header(grids, wanted, path, options.sheet, findings);
    if (header.grid == nullptr) return {};
    FoundColumns columns = found_columns(header.places, wanted);
    OtherColumns others;
    if (options.keeps_others) others.add_to(columns, header.row);
    const std::map<std::string, std::string> file{{"file", path.toStdString()}};
    Finding totals{.code = code::table_totals, .severity = Severity::assumption, .texts = file};
    Table table;
    header.grid->scan([&](const GridRow& row) {
        if (row.line <= header.row.line || is_dashes(row) || repeats_header(row, header.row)) return true;
        if (is_total(row)) {
            totals.values.emplace("line", row.line);
            ++totals.values["count"];
            return true;
        }
        if (!header.grid->separator.isNull() && row.cells.back().column >= header.row.width)
            throw InputError(
                Finding{.code = "table_row_too_long", .values = {{"line", row.line}}, .texts = file});
        if (table.rows.size() == options.most_rows)
            throw InputError(Finding{
                .code = "table_too_many_rows", .values = {{"most", options.most_rows}}, .texts = file});
        QVector<QVariant> values;
        values.reserve(static_cast<int>(columns.size()));
        for (const auto& [place, column] : columns) {
            const auto found = std::ranges::lower_bound(row.cells, place, {}, &GridCell::column);
            values << (found != row.cells.end() && found->column == place ? found->value : QVariant());
        }
        table.add(values);
        table.rows.last().setId(row.line);
        return true;
    });
    // Where commas part the cells, a spreadsheet writes points for decimals.
    NumberReader numbers(path, header.grid->separator == ',');
    name_and_settle(table, columns, numbers);
    if (!totals.values.empty()) findings.push_back(totals);
    append(findings, numbers.findings());
    append(findings, unread_columns(header.row, columns, path));
    if (options.findings != nullptr) append(*options.findings, findings);
    return table;
}

Table pick_columns(const Table& table, const QString& name, const std::vector<WantedColumn>& wanted) {
    const ColumnPlaces places = Headings(wanted, true).place(table.fields);
    require_columns(places, wanted, name);
    if (table.rows.size() > table_most_rows) {
        throw InputError(Finding{.code = "table_too_many_rows",
                                 .values = {{"most", table_most_rows}},
                                 .texts = {{"file", name.toStdString()}}});
    }
    const FoundColumns columns = found_columns(places, wanted);
    Table picked{.geometry = table.geometry};
    for (const QgsFeature& row : table.rows) {
        QVector<QVariant> values;
        for (const auto& [place, column] : columns) values << row.attributes().value(place);
        picked.add(values, row.geometry());
        picked.rows.last().setId(row.id());
    }
    NumberReader numbers(name, false);
    name_and_settle(picked, columns, numbers);
    return picked;
}

QString table_file_filter() {
    return i18n("Tables (*.csv *.tsv *.txt *.xlsx *.ods)");
}

}  // namespace nascente
