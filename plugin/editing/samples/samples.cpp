#include "plugin/editing/samples/samples.h"

#include <QFile>
#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>

#include "plugin/common/wording/wording.h"
#include "plugin/editing/reconcile.h"
#include "plugin/store/settings/network_settings.h"

namespace nascente {
namespace {

const WordingTable sample_wordings{
    {"sample_unknown", i18n_noop("There is no sample called \"{value}\". Choose one of: {allowed}.")},
    {"sample_ponte_alta",
     i18n_noop("From Carvalho (2023). The coordinates are schematic; lengths and elevations are the paper's. "
               "Node A has a token demand, so that it is held to the minimum pressure as in the paper. "
               "Static pressures are the paper's too, from the reservoir's floor.")},
    {"sample_friction",
     i18n_noop("From Araújo et al. (2021), with lengths and bores recovered from its tables. The coordinates "
               "are schematic, and the flat ground and the water level are invented.")},
};

QString sample_title(const QString& key) {
    if (key == "friction_branched") return i18n("Branched network of Araújo et al. (2021), schematic");
    if (key == "friction_looped") return i18n("Looped network of Araújo et al. (2021), schematic");
    return i18n("Ponte Alta (Carvalho, 2023), schematic");
}

NodeRecord sample_node(const QJsonObject& entry) {
    const bool is_tank = entry.contains("level_m");
    return {.position = Point{entry["x"].toDouble(), entry["y"].toDouble()},
            .id = entry["id"].toString(),
            .kind = is_tank ? stored::tank : stored::junction,
            .name = is_tank ? i18n("%1 (schematic)").arg(entry["id"].toString()) : QString(),
            .elevation_m = entry["elevation_m"].toDouble(),
            .elevation_source = stored::surveyed,
            .level_m = is_tank ? Number(entry["level_m"].toDouble()) : Number(),
            .point_demand_lps = entry["point_demand_lps"].toDouble()};
}

LinkRecord sample_pipe(const QJsonObject& entry, const Design& design) {
    const QString from = entry["from"].toString();
    const QString to = entry["to"].toString();
    const auto place = [&](const QString& id) {
        return find_by_id(design.nodes, id)->position.value_or(Point());
    };
    return {.path = {place(from), place(to)},
            .id = from + '-' + to,
            .from_node = from,
            .to_node = to,
            .length_m = entry["length_m"].toDouble(),
            .length_source = stored::entered,
            .bore_mm = entry["bore_mm"].toDouble(),
            .serves_houses = entry["serves_houses"].toBool()};
}

}  // namespace

const std::vector<Choice>& samples() {
    static const std::vector<Choice> all{
        {"ponte_alta", i18n_noop("Ponte Alta, true 28 mm bore")},
        {"ponte_alta_printed", i18n_noop("Ponte Alta, 32 mm as printed")},
        {"friction_branched", i18n_noop("Friction study, branched")},
        {"friction_looped", i18n_noop("Friction study, looped")},
    };
    return all;
}

Design sample_design(const QString& key) {
    constexpr double printed_bore_mm = 32;  // The paper takes the outside diameter for the bore.
    const bool printed = key == "ponte_alta_printed";
    QStringList keys;
    for (const Choice& sample : samples()) keys << sample.key;
    QFile file(":/nascente/samples/" + (printed ? QStringLiteral("ponte_alta") : key) + ".json");
    if (!keys.contains(key) || !file.open(QIODevice::ReadOnly)) {
        throw InputError(
            Finding{.code = "sample_unknown",
                    .texts = {{"value", key.toStdString()}, {"allowed", keys.join(", ").toStdString()}}});
    }
    const QJsonObject sample = QJsonDocument::fromJson(file.readAll()).object();
    const QVariantMap settings = sample["settings"].toObject().toVariantMap();
    const QJsonArray nodes = sample["nodes"].toArray();
    const QJsonArray links = sample["links"].toArray();

    Design design;
    edit_design(design, [&](Design& edited) {
        for (const Setting& setting : declared_settings()) {
            if (settings.contains(setting.key)) edited.settings.set(setting, settings[setting.key]);
        }
        edited.settings.set(setting::static_level, "floor");
        edited.settings.entries["TITLE"] = {sample_title(key), true};
        for (const auto& node : nodes) edited.nodes.push_back(sample_node(node.toObject()));
        for (const auto& link : links) {
            edited.links.push_back(sample_pipe(link.toObject(), edited));
            if (printed) edited.links.back().bore_mm = printed_bore_mm;
        }
    });
    return design;
}

Findings sample_findings(const QString& key) {
    if (key.startsWith("ponte_alta"))
        return {{.code = "sample_ponte_alta", .severity = Severity::assumption}};
    return {{.code = "sample_friction", .severity = Severity::assumption}};
}

}  // namespace nascente
