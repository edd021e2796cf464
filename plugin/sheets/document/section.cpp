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
        whole.outputs.insert(part.outputs);
    }
    whole.summary = summaries.join('\n');
    return whole;
}

DataTable findings_table(const Findings& findings) {
    DataTable table{"findings", i18n("Findings"), {{"severity", i18n("Kind")}, {"message", i18n("Finding")}}};
    for (const Finding& finding : findings) table.rows.push_back({word(finding.severity), word(finding)});
    return table;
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
