#include <QDir>
#include <QFileInfo>

#include <qgsexception.h>

#include "core/design/day.h"
#include "core/epanet/equivalent.h"
#include "core/epanet/mentions.h"
#include "plugin/common/shapes.h"
#include "plugin/editing/system/operation_model.h"
#include "plugin/sheets/document/document.h"
#include "plugin/sheets/epanet/exchange.h"
#include "plugin/store/file_swap.h"
#include "plugin/store/own_operation.h"

namespace nascente {
namespace {

Inp with_own_operation(const Design& design, const System& system, Findings& findings) {
    epanet::Logic logic = design_logic(design, system.base);
    Inp inp{.network = system.base,
            .operation = system.operation,
            .quality = system.quality,
            .disabled_controls = std::move(logic.disabled_controls),
            .disabled_rules = std::move(logic.disabled_rules)};
    const std::vector<Pattern>& patterns = inp.operation.patterns;
    const auto usual =
        std::ranges::find(patterns, design.settings[setting::default_pattern].toStdString(), &Pattern::id);
    if (usual != patterns.end()) inp.default_pattern = usual - patterns.begin();
    QStringList unread;
    for (const std::string& line : logic.unread) unread << qt(line);
    if (!unread.isEmpty())
        findings.push_back({.code = "inp_lines_left_out",
                            .severity = Severity::warning,
                            .texts = {{"lines", unread.join(", ").toStdString()}}});
    return inp;
}

void add_drawing(const Design& design, Inp& inp) {
    for (const NodeRecord& node : design.nodes) {
        inp.coordinates.push_back(node.position);
        inp.node_notes.push_back(
            {node.name.toStdString(), node.tag.toStdString(), node.curve_id.toStdString()});
    }
    for (const LinkRecord& link : design.links) {
        inp.vertices.push_back(link.path.size() > 2 ? Polyline(link.path.begin() + 1, link.path.end() - 1)
                                                    : Polyline());
        inp.link_notes.push_back(
            {link.name.toStdString(), link.tag.toStdString(), link.curve_id.toStdString()});
    }
    // What the day adds stands on the node that it is joined to.
    inp.coordinates.resize(inp.network.nodes.size());
    for (std::size_t i = inp.network.links.size(); i-- > design.links.size();) {
        std::optional<Point>& from = inp.coordinates[inp.network.links[i].from];
        std::optional<Point>& to = inp.coordinates[inp.network.links[i].to];
        if (!from) from = to;
        if (!to) to = from;
    }
}

void add_kept_lines(const Design& design, Inp& inp) {
    inp.units = file_units(design.settings);
    inp.units.version = design.settings[setting::epanet_version];
    inp.is_windows_1252 = design.settings[setting::epanet_code_page];
    for (const QgsFeature& row : design.table(table::epanet_kept).rows) {
        inp.kept.push_back({row.attribute("section").toString().toUpper().toStdString(),
                            row.attribute("text").toString().toStdString()});
    }
    if (design.tables.contains(table::epanet_kept.name)) return;
    // EPANET's usual accuracy leaves a village's small flows unsettled.
    inp.kept = {{"TITLE", "Written by Nascente " NASCENTE_VERSION},
                {"OPTIONS", "Accuracy        0.00001"},
                {"OPTIONS", "Trials          200"}};
}

void reproject(Inp& inp, const Crs& from, const Crs& to) {
    if (!to.is_valid() || to == from) return;
    if (!from.is_valid()) throw InputError(Finding{.code = "inp_no_crs_to_convert"});
    const Reprojection transform(from, to);
    const auto move = [&](Point& point) {
        const Point moved = transform(point);
        if (std::isnan(moved.x)) refuse_outside(to.about(), point);
        point = moved;
    };
    for (std::optional<Point>& point : inp.coordinates) {
        if (point) move(*point);
    }
    for (Polyline& line : inp.vertices) std::ranges::for_each(line, move);
    // A backdrop's picture cannot follow.
    std::erase_if(inp.kept, [](const KeptLine& kept) { return kept.section == "BACKDROP"; });
    for (KeptLine& kept : inp.kept) {
        const epanet::Line line({.text = kept.text});
        if (kept.section != "LABELS" || !line.is_number(0) || !line.is_number(1)) continue;
        Point point{line.number(0), line.number(1)};
        move(point);
        std::vector<std::string> words = line.words();
        words[0] = epanet::number_word(point.x);
        words[1] = epanet::number_word(point.y);
        kept.text = epanet::joined_line(kept.section, words, line.comment());
    }
}

}  // namespace

Findings export_design(const Design& design, const QString& path, const ExportOptions& options) {
    const System system = to_system(design);
    Findings findings;
    Inp inp{.network = system.network};
    if (system.has_operation) {
        inp = with_own_operation(design, system, findings);
    } else if (!options.peak_hour_only) {
        OperatedNetwork day = operated_network(system, parameters_of(design), findings);
        inp = {.network = std::move(day.network),
               .operation = std::move(day.operation),
               .quality = std::move(day.quality)};
    }
    add_drawing(design, inp);
    add_kept_lines(design, inp);
    reproject(inp, design.crs, options.crs);

    InpUnits units = inp.units;
    units.flow = options.flow_unit.value_or(units.flow);
    if (units.is_metric() != inp.units.is_metric()) units.pressure = units.usual_pressure();
    const WrittenInp written = export_inp(inp, system.network, units);
    append(findings, written.findings);

    QDir().mkpath(QFileInfo(path).absolutePath());
    save_bytes(QByteArray::fromStdString(written.bytes), path);
    return findings;
}

}  // namespace nascente
