#include "plugin/editing/diagnosis/screening.h"

#include "plugin/editing/diagnosis/field_data.h"
#include "plugin/store/settings/diagnosis_settings.h"

namespace nascente {
namespace {

Table diagnosis_points(const Diagnosis& diagnosis) {
    constexpr auto text = QMetaType::QString;
    Table table = make_table(compat::WkbType::Point,
                             {{"kind", text}, {"id", text}, {"state", text}, {"failures", text}});
    const auto add = [&](const char* kind, const auto& item, Screened state, const QString& failures) {
        constexpr std::array states{"passed", "unchecked", "failed"};
        if (!item.place.isNull())
            table.add({kind, item.id, states.at(static_cast<std::size_t>(state)), failures}, item.place);
    };
    for (const ScreenedHouse& house : diagnosis.houses) {
        add("house", house, house.cesspit,
            house.cesspit == Screened::failed
                ? i18n("cesspit at %1 m").arg(QLocale().toString(or_nan(house.cesspit_m)))
                : QString());
    }
    for (const ScreenedSample& sample : diagnosis.samples)
        add("sample", sample, sample.screening.overall(), sample.failures());
    return table;
}

bool same_diagnosis_point(const QgsFeature& a, const QgsFeature& b) {
    return a.geometry().equals(b.geometry()) &&
           std::ranges::equal(a.attributes(), b.attributes(), [](const QVariant& x, const QVariant& y) {
               return x.toString() == y.toString();
           });
}

}  // namespace

QString ScreenedSample::failures() const {
    QStringList names;
    if (screening.turbidity == Screened::failed) names << i18n("turbidity");
    if (screening.colour == Screened::failed) names << i18n("colour");
    if (screening.ph == Screened::failed) names << i18n("pH");
    return names.join(", ");
}

Diagnosis diagnose(const Design& design) {
    const Table survey = design.table(table::household_survey);
    const Table samples = design.table(table::water_samples);
    if (survey.rows.isEmpty() && samples.rows.isEmpty()) return {};
    const DiagnosisLimits limits = diagnosis_limits(design.settings);
    const Number calibration = design.settings[setting::colour_per_absorbance];
    Diagnosis diagnosis;
    QHash<QString, QgsGeometry> house_places;
    for (const QgsFeature& row : survey.rows) {
        const auto text = [&](const char* field) { return row.attribute(field).toString(); };
        const Number cesspit_m = surveyed_number(row, "cesspit_m");
        diagnosis.houses.push_back({text("id"), row.geometry(), surveyed_number(row, "residents"),
                                    text("source"), text("treatment"), text("sewage"), cesspit_m,
                                    screen_cesspit(cesspit_m, limits)});
        house_places[text("id").toLower()] = row.geometry();
    }
    for (const QgsFeature& row : samples.rows) {
        ScreenedSample sample{.id = row.attribute("id").toString(),
                              .place = row.hasGeometry()
                                           ? row.geometry()
                                           : house_places.value(row.attribute("house").toString().toLower()),
                              .source = row.attribute("source").toString(),
                              .treated = row.attribute("treated").toBool(),
                              .water = {surveyed_number(row, "turbidity_ntu"),
                                        surveyed_number(row, "colour_uh"), surveyed_number(row, "ph")}};
        const Number absorbance = surveyed_number(row, "absorbance");
        if (!sample.water.colour_uh) sample.water.colour_uh = colour_from_absorbance(absorbance, calibration);
        sample.lacks_calibration = absorbance && !sample.water.colour_uh;
        sample.screening = screen_sample(sample.water, sample.treated, limits);
        diagnosis.samples.push_back(sample);
    }
    return diagnosis;
}

void map_diagnosis(Design& design) {
    Diagnosis diagnosis;
    try {
        diagnosis = diagnose(design);
    } catch (const InputError&) {
        diagnosis = {};  // The sheet says why; the map shows nothing rather than what was.
    }
    const Table points = diagnosis_points(diagnosis);
    // An untouched table is not drawn again.
    const Table before = design.table(table::diagnosis);
    if (!std::ranges::equal(points.rows, before.rows, same_diagnosis_point))
        design.tables[table::diagnosis.name] = points;
}

}  // namespace nascente
