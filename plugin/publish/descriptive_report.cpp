#include "plugin/publish/descriptive_report.h"

#include <set>

#include "core/common/units.h"
#include "core/design/pipework.h"
#include "core/system/consumption.h"
#include "plugin/editing/diagnosis/field_data.h"
#include "plugin/publish/report_parts.h"
#include "plugin/publish/sheet.h"
#include "plugin/publish/unit_descriptions.h"
#include "plugin/sheets/budget/bill_words.h"
#include "plugin/sheets/budget/budget_sheet.h"
#include "plugin/sheets/siting/alternatives.h"
#include "plugin/sheets/siting/design_system.h"
#include "plugin/sheets/siting/standposts_sheet.h"
#include "plugin/sheets/siting/survey_sheet.h"
#include "plugin/sheets/works/diagnosis_sheet.h"
#include "plugin/sheets/works/schematic.h"
#include "plugin/store/profiles.h"
#include "plugin/store/settings/budget_settings.h"
#include "plugin/store/settings/network_settings.h"

namespace nascente {
namespace {

class DescriptionWriter {
public:
    explicit DescriptionWriter(Design& design)
        : design_(design),
          analysis_(solve_design(design)),
          study_(study_works(design)),
          bill_(bill_of(design)) {}

    Section write(const Findings& findings) {
        blocks_ = {title_block_table(design_), outline_picture(design_, 520), signature_line(), Contents{}};
        add_purpose();
        add_community();
        add_ground();
        add_alternatives();
        add_units();
        add_network();
        add_building();
        add_cost();
        add_standards(findings);
        std::erase_if(blocks_, [](const Block& block) {
            return std::holds_alternative<DataTable>(block) && std::get<DataTable>(block).rows.empty();
        });
        move_long_tables_to_appendices(blocks_);
        return {.title = i18n("Descriptive report") + ": " + title_of(design_), .blocks = blocks_};
    }

private:
    void open(const QString& title) {
        blocks_.emplace_back(Chapter{QString::number(++chapters_) + ". " + title, true});
    }
    void say(const QStringList& sentences) { blocks_.emplace_back(Paragraph{sentences.join(' ').trimmed()}); }
    [[nodiscard]] QString value(const Setting& setting) const { return design_.settings.display(setting); }

    void add_purpose() {
        open(i18n("Purpose"));
        QStringList said{
            i18n("This report describes the basic project of a drinking-water system. It goes with the "
                 "calculation report, the budget and the drawings.")};
        const auto node = std::ranges::find_if(
            design_.nodes, [](const NodeRecord& one) { return one.position.has_value(); });
        if (design_.crs.is_valid() && node != design_.nodes.end()) {
            const Point place = Reprojection(design_.crs, Crs::wgs_84())(node->position.value_or(Point()));
            said << i18n("The system lies near latitude %1° and longitude %2°. Coordinates are in %3.")
                        .arg(shown(place.y, 3), shown(place.x, 3), design_.crs.name());
        }
        say(said);
    }

    void add_community() {
        open(i18n("The community and its demand"));
        const Population people = population_of(system_);
        QStringList said;
        if (!system_.consumers.empty())
            said << i18n("The community has %1 houses, of which the project serves %2.")
                        .arg(shown(system_.consumers.size(), 0), shown(system_.served_count(), 0));
        if (people.at_design > 0)
            said << i18n(
                        "The population served is %1 today. With a growth of %2% a year, it is %3 in %4 "
                        "years.")
                        .arg(shown(people.present, 0), value(setting::growth), shown(people.at_design, 0),
                             value(setting::design_years))
                 << i18n(
                        "Each person is given %1 L a day, with factors of %2 for the peak day, %3 for the "
                        "peak hour and %4 for losses.")
                        .arg(shown_as_typed(std::round(10 * system_.demand.factors.per_capita_lpd) / 10),
                             value(setting::peak_day), value(setting::peak_hour),
                             shown(system_.demand.factors.leakage_factor, 2));
        const DesignFlows flows = design_flows(system_);
        said << i18n("The demand is %1 L/s over the peak day, and %2 L/s in its peak hour.")
                    .arg(shown(flows.treatment_m3s * litres_per_m3, 2),
                         shown(flows.network_m3s * litres_per_m3, 2));
        say(said);
        if (!design_.table(table::household_survey).rows.isEmpty() ||
            !design_.table(table::water_samples).rows.isEmpty())
            say({diagnosis_sheet(design_).summary});
        blocks_.emplace_back(left_out_table(design_));
    }

    void add_ground() {
        const Section survey = survey_sheet(design_);
        if (design_.dem_paths.isEmpty() && survey.title.isEmpty()) return;
        open(i18n("Topography"));
        const auto [lowest, highest] = std::ranges::minmax(system_.network.nodes, {}, &Node::elevation_m);
        say({i18n("The ground under the system lies between %1 m and %2 m.")
                 .arg(shown(lowest.elevation_m, 1), shown(highest.elevation_m, 1)),
             survey.title.isEmpty()
                 ? i18n("But for any nodes that were surveyed, it comes from a digital elevation model, "
                        "which may be several metres out. It must be surveyed before building.")
                 : survey.summary});
    }

    void add_alternatives() {
        open(i18n("Alternatives"));
        if (design_.table(table::alternatives).rows.isEmpty())
            return say({i18n(
                "The sites and the layout were chosen by the designer. No alternatives are on record.")});
        say({i18n(
            "Sources, reservoir sites and layouts were compared by the cost to build them plus that of their "
            "energy "
            "over the design's life. The best were designed in full. Their figures are direct costs as first "
            "proposed, before any survey or later change.")});
        blocks_.emplace_back(comparison_table(design_));
        say(alternative_reasons(design_) << reason_for_choice(design_));
    }

    void add_units() {
        open(i18n("The units of the system"));
        if (!study_.works.legs.empty()) blocks_.emplace_back(schematic_picture(design_, study_));
        for (const Asset& asset : study_.assets) {
            const QString name = asset.kind == AssetKind::source || asset.kind == AssetKind::tank
                                     ? design_.nodes[asset.node].name
                                     : QString();
            blocks_.emplace_back(Chapter{
                .title = study_.name_of(design_, asset) + (name.isEmpty() ? QString() : " (" + name + ')'),
                .minor = true});
            say({describe_unit(design_, study_, asset)});
        }
    }

    void add_network() {
        open(i18n("The distribution network"));
        const WorstValues worst = worst_values(analysis_);
        QStringList said{i18n("The project lays %1 m of pipe, with the mains.")
                             .arg(shown(bill_.quantity_of(BillItem::pipe), 0))};
        if (const double least_m = std::fmin(worst.pressure_m.value, worst.house_pressure_m.value);
            std::isfinite(least_m))
            said << i18n("The lowest working pressure is %1 m, and the highest static pressure %2 m.")
                        .arg(shown(least_m, 1), shown(std::fmax(worst.static_pressure_m.value,
                                                                worst.house_static_pressure_m.value),
                                                      1));
        if (const double count =
                bill_.quantity_of(BillItem::connection) + bill_.quantity_of(BillItem::estimated_connection);
            count > 0)
            said << i18n("There are %1 new house connections, each with a meter.").arg(shown(count, 0));
        if (system_.has_standposts()) said << standposts_sheet(design_).summary;
        say(said);
        DataTable parts{"network",
                        {},
                        {{"item", i18n("Item")}, {"unit", i18n("Unit")}, {"quantity", i18n("Quantity"), 0}}};
        const BillWords words(design_);
        const std::set listed{BillItem::pipe,      BillItem::valve,     BillItem::isolation_valve,
                              BillItem::washout,   BillItem::air_valve, BillItem::own_valve,
                              BillItem::standpost, BillItem::tap};
        for (const BillLine& line : bill_.building) {
            if (listed.contains(line.item))
                parts.rows.push_back({words.in_full(line), words(line).unit, line.quantity});
        }
        blocks_.emplace_back(parts);
    }

    void add_building() {
        const Construction& rules = study_.parameters.construction;
        const Pipework work = take_off_pipework(system_, rules);
        if (work.trenches.empty()) return;
        open(i18n("Construction"));
        QStringList said{
            i18n("Pipes are laid under %1 m of cover, on %2 m of sand, in trenches at least %3 m wide.")
                .arg(shown(system_.limits.cover_m, 2), shown(rules.bedding_m, 2),
                     shown(rules.least_trench_m, 2))};
        if (const auto blocks = std::ranges::count_if(
                work.joints, [](const AnchoredJoint& joint) { return joint.block.has_value(); });
            blocks > 0)
            said << i18n(
                        "Bends, tees, reducers and caps are held by %1 concrete blocks, sized for the pipe's "
                        "class on soil that bears %2 kPa.")
                        .arg(shown(blocks, 0), shown(rules.soil_bearing_pa / 1000, 0));
        say(said << i18n("Each line is pressure-tested before its joints are covered, and is flushed and "
                         "disinfected before use."));
        say(
            {i18n("The structural design of the reservoirs, towers and blocks, the soil investigation, the "
                  "electrical design, "
                  "the water right and the environmental licence are not part of this project.")});
    }

    void add_cost() {
        open(i18n("Cost and time"));
        const Budget budget = budget_of(design_, bill_);
        say({bill_sheet(design_, bill_).summary, budget_basis(design_, budget),
             i18n("The work is planned to take %1 months.").arg(value(setting::work_months))});
        blocks_.emplace_back(budget_tables(design_, bill_, budget).groups);
    }

    void add_standards(Findings findings) {
        open(i18n("Standards and criteria followed"));
        say(
            {i18n("Each criterion is given with its origin. One that is marked as assumed has no source, and "
                  "is the "
                  "responsibility of the engineer who signs.")});
        std::vector<const Setting*> criteria = setting::demand_settings;
        for (const auto& more : {setting::limit_settings, setting::construction_settings()})
            criteria.insert(criteria.end(), more.begin(), more.end());
        blocks_.emplace_back(parameter_table(design_, criteria));
        std::erase_if(findings, [](const Finding& finding) { return finding.severity > Severity::warning; });
        open(i18n("Open findings"));
        if (findings.empty()) say({i18n("There are no open findings.")});
        DataTable list = findings_table(findings, word_for_document);
        if (findings.size() <= most_rows_in_chapter) list.title.clear();
        blocks_.emplace_back(list);
    }

    const Design& design_;
    Analysis analysis_;
    const System& system_ = analysis_.system;
    WorksStudy study_;
    Bill bill_;
    std::vector<Block> blocks_;
    int chapters_ = 0;
};

}  // namespace

Section descriptive_report(Design& design, const Findings& findings) {
    return DescriptionWriter(design).write(findings);
}

}  // namespace nascente
