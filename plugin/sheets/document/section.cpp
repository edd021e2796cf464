#include "plugin/sheets/document/section.h"

#include "core/common/new_findings.h"
#include "plugin/common/decimals.h"
#include "plugin/common/wording/wording.h"

namespace nascente {

DataTable Section::table(const char* name) const {
    for (const Block& block : blocks) {
        const auto* data = std::get_if<DataTable>(&block);
        if (data != nullptr && std::string_view(data->name) == name) return *data;
    }
    return {};
}

void Section::add_outputs_of(const Section& part) {
    outputs.insert(part.outputs);
}

Section join_sections(const QString& title, const std::vector<Section>& parts) {
    Section whole{.title = title};
    QStringList summaries;
    for (const Section& part : parts) {
        if (part.title.isEmpty()) continue;
        summaries << part.title + ": " + part.summary;
        for (Block block : part.blocks) {
            std::visit(
                [&](auto& titled) {
                    if constexpr (requires { titled.title; })
                        titled.title =
                            part.title + (titled.title.isEmpty() ? QString() : " · " + titled.title);
                },
                block);
            whole.blocks.push_back(block);
        }
        append_new(whole.findings, part.findings);
        whole.add_outputs_of(part);
    }
    whole.summary = summaries.join('\n');
    return whole;
}

DataTable findings_table(const Findings& findings, QString (*wording)(const Finding&)) {
    DataTable table{"findings", i18n("Findings"), {{"severity", i18n("Kind")}, {"message", i18n("Finding")}}};
    for (const Finding& finding : findings) table.rows.push_back({word(finding.severity), wording(finding)});
    return table;
}

void move_long_tables_to_appendices(std::vector<Block>& blocks) {
    std::vector<Block> appendices;
    for (Block& block : blocks) {
        auto* data = std::get_if<DataTable>(&block);
        if (data == nullptr || data->rows.size() <= most_rows_in_chapter || data->title.isEmpty()) continue;
        constexpr std::size_t letters = 26;
        const std::size_t number = appendices.size() / 2;
        const QString mark = QChar(static_cast<int>('A' + number % letters)) +
                             (number < letters ? QString() : QString::number(number / letters + 1));
        const QString title = std::exchange(data->title, {});
        appendices.emplace_back(Chapter{i18n("Appendix %1. %2").arg(mark, title), true});
        appendices.emplace_back(std::move(*data));
        block = Paragraph{i18n("%1: see appendix %2.").arg(title, mark)};
    }
    blocks.insert(blocks.end(), appendices.begin(), appendices.end());
}

Table to_table(const DataTable& data) {
    Table table;
    for (const DataColumn& column : data.columns) {
        table.fields.append(
            compat::field(column.name, column.decimals < 0 ? QMetaType::QString : QMetaType::Double));
    }
    for (const QVariantList& row : data.rows) {
        QVector<QVariant> values(table.fields.count());
        for (int i = 0; i < std::min(row.size(), values.size()); ++i) {
            if (compat::is_null(row[i])) continue;
            values[i] = data.columns[i].decimals < 0 ? QVariant(row[i].toString()) : cell(row[i].toDouble());
        }
        table.add(values);
    }
    return table;
}

QString working(const char* pattern, std::initializer_list<double> values) {
    QLocale locale;
    locale.setNumberOptions(QLocale::OmitGroupSeparator);
    // Not QString::arg, which reads the square of "%2²" as a second digit.
    static const QRegularExpression placeholder("%([1-9][0-9]?)");
    return replace_matches(
        with_local_decimals(pattern), placeholder, [&](const QRegularExpressionMatch& match) {
            const std::size_t place = match.captured(1).toUInt() - 1;
            if (place >= values.size()) return match.captured();
            const double value = std::data(values)[place];
            return std::abs(value) >= 1e5 ? locale.toString(value, 'f', 0) : locale.toString(value, 'g', 5);
        });
}

}  // namespace nascente
