#include "plugin/sheets/works/diagnosis_sheet.h"

#include "plugin/editing/diagnosis/screening.h"
#include "plugin/editing/houses.h"
#include "plugin/editing/reconcile.h"
#include "plugin/editing/system/read_system.h"
#include "plugin/store/settings/diagnosis_settings.h"
#include "plugin/store/settings/network_settings.h"
#include "plugin/store/table_reader.h"

namespace nascente {
namespace {

std::string few_of(const QStringList& ids) {
    constexpr int most_listed = 12;
    const QString listed = ids.mid(0, most_listed).join(", ");
    return (ids.size() <= most_listed
                ? listed
                : i18n("%1 and %2 more").arg(listed, QString::number(ids.size() - most_listed)))
        .toStdString();
}

/// Adds the finding, with the text "ids", if there are any.
void tell_of(const QStringList& ids, Finding finding, Section& section) {
    if (ids.isEmpty()) return;
    finding.texts["ids"] = few_of(ids);
    section.findings.push_back(finding);
}

/// How the houses or samples fared against one limit.
struct LimitTally {
    QString name;
    QString limit;
    const char* output;
    Finding finding;
    QStringList failed;
    int unchecked = 0;
    int total = 0;

    void count(const QString& id, Screened state) {
        ++total;
        if (state == Screened::unchecked) ++unchecked;
        if (state == Screened::failed) failed << id;
    }
};

std::array<LimitTally, 4> tally_limits(const Diagnosis& diagnosis, const Settings& settings) {
    const auto limit = [&](const Setting& of) { return settings.display(of); };
    std::array<LimitTally, 4> tallies{
        {{i18n("Turbidity"),
          i18n("at most %1 NTU, or %2 once treated")
              .arg(limit(setting::turbidity_limit), limit(setting::treated_turbidity_limit)),
          "TURBIDITY_FAILURES",
          {.code = "samples_turbid"}},
         {i18n("Apparent colour"),
          i18n("at most %1 uH").arg(limit(setting::colour_limit)),
          "COLOUR_FAILURES",
          {.code = "samples_coloured"}},
         {i18n("pH"),
          i18n("%1 to %2").arg(limit(setting::least_ph), limit(setting::most_ph)),
          "PH_FAILURES",
          {.code = "samples_ph_outside"}},
         {i18n("Cesspit to water source"),
          i18n("at least %1 m").arg(limit(setting::cesspit_distance)),
          "CESSPIT_FAILURES",
          {.code = "cesspits_too_near"}}}};
    for (const ScreenedSample& sample : diagnosis.samples) {
        tallies[0].count(sample.id, sample.screening.turbidity);
        tallies[1].count(sample.id, sample.screening.colour);
        tallies[2].count(sample.id, sample.screening.ph);
    }
    for (const ScreenedHouse& house : diagnosis.houses) tallies[3].count(house.id, house.cesspit);
    return tallies;
}

void add_screening(const Diagnosis& diagnosis, const Settings& settings, Section& section) {
    DataTable table{"screening",
                    i18n("Screening"),
                    {{"check", i18n("Check")},
                     {"limit", i18n("Limit")},
                     {"measured", i18n("Measured"), 0},
                     {"failed", i18n("Fail"), 0},
                     {"failed_pct", i18n("Fail (%)"), 0},
                     {"unmeasured", i18n("Not measured"), 0}}};
    for (LimitTally& tally : tally_limits(diagnosis, settings)) {
        const auto failed = static_cast<int>(tally.failed.size());
        section.outputs[tally.output] = failed;
        if (tally.total == 0) continue;
        const int measured = tally.total - tally.unchecked;
        table.rows.push_back({tally.name, tally.limit, measured, failed,
                              measured > 0 ? QVariant(100.0 * failed / measured) : QVariant(),
                              tally.unchecked});
        tally.finding.severity = Severity::warning;
        tally.finding.texts["limit"] = tally.limit.toStdString();
        tell_of(tally.failed, tally.finding, section);
        if (measured == 0)
            section.findings.push_back({.code = "diagnosis_unscreened",
                                        .severity = Severity::warning,
                                        .texts = {{"check", tally.name.toStdString()}}});
    }
    section.blocks.emplace_back(table);
    section.blocks.emplace_back(Paragraph{
        i18n("The default limits are those of Portaria GM/MS 888/2021 and NBR 7229:1993, as Carvalho "
             "(2023) quotes them; the range of pH is that advised there for chlorination. Water that passes "
             "may still hold bacteria, nitrate or metals.")});
}

void add_samples(const std::vector<ScreenedSample>& samples, Section& section) {
    DataTable table{"samples",
                    i18n("Samples"),
                    {{"id", i18n("Sample")},
                     {"source", i18n("Source")},
                     {"treated", i18n("Treated")},
                     {"turbidity_ntu", i18n("Turbidity (NTU)"), 2},
                     {"colour_uh", i18n("Colour (uH)"), 1},
                     {"ph", i18n("pH"), 2},
                     {"result", i18n("Result")}}};
    QStringList uncalibrated;
    QStringList blank;
    for (const ScreenedSample& sample : samples) {
        const Screened state = sample.screening.overall();
        if (state == Screened::failed) table.stressed_rows.push_back(table.rows.size());
        const std::array results{i18n("Passes"), i18n("Not all measured"),
                                 i18n("Fails: %1").arg(sample.failures())};
        table.rows.push_back({sample.id, sample.source, sample.treated ? i18n("Yes") : i18n("No"),
                              or_nan(sample.water.turbidity_ntu), or_nan(sample.water.colour_uh),
                              or_nan(sample.water.ph), results.at(static_cast<std::size_t>(state))});
        if (sample.lacks_calibration) {
            uncalibrated << sample.id;
        } else if (!sample.water.turbidity_ntu && !sample.water.colour_uh && !sample.water.ph) {
            blank << sample.id;
        }
    }
    section.outputs.insert({{"SAMPLE_COUNT", static_cast<int>(samples.size())},
                            {"FAILED_SAMPLES", static_cast<int>(table.stressed_rows.size())}});
    if (samples.empty()) return;
    section.summary +=
        i18n("Samples that fail: %1 of %2.").arg(table.stressed_rows.size()).arg(samples.size()) + '\n';
    section.blocks.emplace_back(table);
    tell_of(blank, {.code = "samples_blank", .severity = Severity::warning}, section);
    tell_of(uncalibrated, {.code = "absorbance_uncalibrated", .severity = Severity::warning}, section);
}

/// Answers that differ only in case, accents or punctuation are one.
void add_answers(const std::vector<ScreenedHouse>& houses, QString ScreenedHouse::* question,
                 const char* name, const QString& title, Section& section) {
    std::vector<std::pair<QString, int>> answers;
    QHash<QString, std::size_t> places;
    int blank = 0;
    for (const ScreenedHouse& house : houses) {
        const QString& answer = house.*question;
        const QString key = plain_key(answer);
        if (key.isEmpty()) {
            ++blank;
            continue;
        }
        if (!places.contains(key)) {
            places[key] = answers.size();
            answers.emplace_back(answer, 0);
        }
        ++answers[places[key]].second;
    }
    std::ranges::stable_sort(answers, std::greater(), [](const auto& answer) { return answer.second; });
    if (blank > 0) answers.emplace_back(i18n("No answer"), blank);
    DataTable table{
        name,
        title,
        {{"answer", i18n("Answer")}, {"houses", i18n("Houses"), 0}, {"share_pct", i18n("Share (%)"), 0}}};
    for (const auto& [answer, count] : answers)
        table.rows.push_back({answer, count, 100.0 * count / static_cast<double>(houses.size())});
    section.blocks.emplace_back(table);
}

/// Empty if nobody was counted.
std::optional<SurveyPopulation> surveyed_people(const Design& design, const Diagnosis& diagnosis) {
    std::vector<Number> residents;
    residents.reserve(diagnosis.houses.size());
    for (const ScreenedHouse& house : diagnosis.houses) residents.push_back(house.residents);
    const auto served = std::ranges::count(houses_of(design), QString(), &House::left_out);
    const double houses = design.settings[setting::village_houses].value_or(
        static_cast<double>(std::max(served, std::ssize(residents))));
    const SurveyPopulation people = survey_population(residents, houses, design.settings[setting::residents]);
    return people.counted > 0 ? std::optional(people) : std::nullopt;
}

void add_survey_population(const Design& design, const Diagnosis& diagnosis, Section& section) {
    const auto people = surveyed_people(design, diagnosis);
    if (!people)
        return section.findings.push_back({.code = "survey_counts_nobody", .severity = Severity::warning});
    const double houses = people->answered + people->unanswered;
    const double in_design = population_of(outline_of(design)).present;
    section.outputs["SURVEY_POPULATION"] = people->people;
    section.summary += (std::abs(in_design - people->people) < 0.5
                            ? i18n("%1 people in %2 houses, as the demand has it.")
                                  .arg(shown(people->people, 0), shown(houses, 0))
                            : i18n("%1 people in %2 houses; the demand has %3.")
                                  .arg(shown(people->people, 0), shown(houses, 0), shown(in_design, 0)));
    section.blocks.emplace_back(
        Figures{i18n("Population"),
                {{i18n("Houses in the village"), houses, 0, {}, i18n("As entered, or else counted")},
                 {i18n("Houses with a count"), people->answered, 0, {}, i18n("From the survey")},
                 {i18n("Population today"), people->people, 0, i18n("people"),
                  i18n("P0 = residents counted + houses with no count × residents of each"),
                  working("%1 + %2 × %3",
                          {people->counted, people->unanswered, design.settings[setting::residents]})}}});
    if (people->unanswered > 0)
        append(section.findings, assumed_defaults(design.settings, {&setting::residents}));
    if (!design.settings.entered(setting::village_houses))
        section.findings.push_back({.code = "village_houses_assumed",
                                    .severity = Severity::assumption,
                                    .values = {{"houses", houses}}});
}

void add_survey(const Design& design, const Diagnosis& diagnosis, Section& section) {
    add_survey_population(design, diagnosis, section);
    add_answers(diagnosis.houses, &ScreenedHouse::source, "water_sources", i18n("Where the houses get water"),
                section);
    add_answers(diagnosis.houses, &ScreenedHouse::treatment, "household_treatment", i18n("How they treat it"),
                section);
    add_answers(diagnosis.houses, &ScreenedHouse::sewage, "sewage", i18n("Where their sewage goes"), section);
    DataTable too_near{"cesspits",
                       i18n("Cesspits too near the water source"),
                       {{"id", i18n("House")},
                        {"source", i18n("Source")},
                        {"treatment", i18n("Treatment")},
                        {"cesspit_m", i18n("Distance (m)"), 1}}};
    QSet<QString> seen;
    QStringList repeated;
    QStringList blank;
    for (const ScreenedHouse& house : diagnosis.houses) {
        if (house.cesspit == Screened::failed)
            too_near.rows.push_back({house.id, house.source, house.treatment, or_nan(house.cesspit_m)});
        if (seen.contains(house.id.toLower())) repeated << house.id;
        seen.insert(house.id.toLower());
        // A footnote under the table looks the same as a door that nobody opened.
        if (!house.residents && !house.cesspit_m && house.place.isNull() &&
            (house.source + house.treatment + house.sewage).isEmpty())
            blank << house.id;
    }
    if (!too_near.rows.empty()) section.blocks.emplace_back(too_near);
    tell_of(blank, {.code = "houses_blank", .severity = Severity::warning}, section);
    repeated.removeDuplicates();
    tell_of(repeated, {.code = "survey_house_repeated", .severity = Severity::warning}, section);
}

}  // namespace

Section diagnosis_sheet(const Design& design) {
    const Diagnosis diagnosis = diagnose(design);
    if (diagnosis.houses.empty() && diagnosis.samples.empty())
        throw InputError(Finding{.code = "diagnosis_without_data"});
    Section section{.title = i18n("Diagnosis"),
                    .outputs = {{"HOUSEHOLDS", static_cast<int>(diagnosis.houses.size())}}};
    add_screening(diagnosis, design.settings, section);
    add_samples(diagnosis.samples, section);
    if (!diagnosis.houses.empty()) add_survey(design, diagnosis, section);
    section.summary = section.summary.trimmed();

    const auto unplaced = [](const auto& items) {
        QStringList ids;
        for (const auto& item : items) {
            if (item.place.isNull()) ids << item.id;
        }
        return ids;
    };
    tell_of(unplaced(diagnosis.houses), {.code = "houses_unmapped", .severity = Severity::warning}, section);
    tell_of(unplaced(diagnosis.samples), {.code = "samples_unmapped", .severity = Severity::warning},
            section);
    return section;
}

bool survey_counts_people(const Design& design) {
    return surveyed_people(design, diagnose(design)).has_value();
}

Findings use_survey_population(Design& design) {
    const auto people = surveyed_people(design, diagnose(design));
    if (!people) throw InputError(Finding{.code = "survey_counts_nobody"});
    const double before = population_of(outline_of(design)).present;
    Findings findings = edit_design(
        design, [&](Design& edited) { edited.settings.set(setting::population, people->people); });
    // A survey of some houses only would shrink the whole design.
    findings.push_back({.code = "population_from_survey",
                        .severity = people->people < before ? Severity::warning : Severity::advice,
                        .values = {{"people", people->people},
                                   {"before", before},
                                   {"houses", people->answered + people->unanswered}}});
    return findings;
}

}  // namespace nascente
