#include "plugin/publish/report.h"

#include <QFileInfo>

#include "core/common/new_findings.h"
#include "core/design/tanks.h"
#include "core/design/treatment_plant.h"
#include "core/system/consumption.h"
#include "plugin/editing/diagnosis/field_data.h"
#include "plugin/editing/houses.h"
#include "plugin/publish/report_parts.h"
#include "plugin/publish/sheet.h"
#include "plugin/sheets/budget/budget_sheet.h"
#include "plugin/sheets/operation/day_study.h"
#include "plugin/sheets/siting/alternatives.h"
#include "plugin/sheets/siting/candidates.h"
#include "plugin/sheets/siting/design_system.h"
#include "plugin/sheets/siting/elevation_study.h"
#include "plugin/sheets/siting/standposts_sheet.h"
#include "plugin/sheets/siting/survey_sheet.h"
#include "plugin/sheets/sizing/demand_sheet.h"
#include "plugin/sheets/works/asset_sheets.h"
#include "plugin/sheets/works/diagnosis_sheet.h"
#include "plugin/sheets/works/schematic.h"
#include "plugin/sheets/works/source_sheet.h"
#include "plugin/sheets/zones/zones.h"
#include "plugin/store/schema.h"
#include "plugin/store/settings/diagnosis_settings.h"
#include "plugin/store/settings/network_settings.h"
#include "plugin/store/settings/operation_settings.h"
#include "plugin/store/settings/siting_settings.h"
#include "plugin/store/settings/source_settings.h"
#include "plugin/store/settings/standpost_settings.h"
#include "plugin/store/settings/treatment_settings.h"
#include "plugin/store/settings/works_settings.h"

namespace nascente {
namespace {

/// Without the budget's two columns that the others imply.
Section for_upright_page(Section budget) {
    for (Block& block : budget.blocks) {
        auto* lines = std::get_if<DataTable>(&block);
        if (lines == nullptr || std::string_view(lines->name) != "budget") continue;
        constexpr auto first = static_cast<std::ptrdiff_t>(budget_column::price_with_bdi);
        constexpr auto last = static_cast<std::ptrdiff_t>(budget_column::cost_with_bdi);
        lines->columns.erase(lines->columns.begin() + first, lines->columns.begin() + last);
        for (QVariantList& row : lines->rows) row.erase(row.begin() + first, row.begin() + last);
    }
    return budget;
}

class ReportWriter {
public:
    ReportWriter(Design& design, const Progress& progress)
        : design_(design),
          progress_(progress),
          analysis_(solve_design(design)),
          findings_(analysis_.findings) {}

    Section write() {
        add_needs();
        add_works();
        add_network();
        sort_gravest_first(findings_);
        Findings open = findings_;
        std::erase_if(open, [](const Finding& finding) { return finding.severity == Severity::assumption; });
        if (!open.empty()) chapters_[checks_].blocks.emplace_back(findings_table(open, word_for_document));
        chapters_.insert(chapters_.begin(), assumptions());

        const QString title = design_.settings[setting::title];
        Section report{.title = i18n("Calculation report") + ": " +
                                (title.isEmpty() ? i18n("Water supply network") : title),
                       .blocks = summary_page(design_, figures_, findings_)};
        report.blocks.emplace_back(Contents{});
        for (std::size_t i = 0; i < chapters_.size(); ++i) {
            report.blocks.emplace_back(Chapter{QString::number(i + 1) + ". " + chapters_[i].title, true});
            if (!chapters_[i].summary.isEmpty())
                report.blocks.emplace_back(Paragraph{chapters_[i].summary, true});
            report.blocks.insert(report.blocks.end(), chapters_[i].blocks.begin(), chapters_[i].blocks.end());
        }
        report.blocks.emplace_back(DataTable{
            "references",
            i18n("References"),
            {{"reference"}},
            {{"Carvalho (2023). Água no bairro Ponte Alta, Lavras, MG: diagnóstico e projeto de sistema de "
              "abastecimento. UFLA."},
             {"Araújo, Bezerra, Moura, Sousa (2021). Influência das equações explícitas de fator de atrito "
              "no dimensionamento de redes de distribuição. DOI 10.22533/at.ed.4442119016."}}});
        move_long_tables_to_appendices(report.blocks);
        report.result = findings_;
        report.outputs = {{"FAILURES", count_failures(findings_)}};
        if (figures_.bill)
            report.outputs.insert({{"COST", budget_of(design_, *figures_.bill).total},
                                   {"RUNNING_COST", figures_.bill->running_a_year}});
        return report;
    }

private:
    /// A chapter with no title is left out. One that is refused becomes findings of that severity.
    void add(const std::vector<const Setting*>& used, const std::function<Section()>& calculate,
             Severity if_refused = Severity::failure) {
        try {
            const Section chapter = calculate();
            if (chapter.title.isEmpty()) return;
            append_new(findings_, chapter.findings);
            for (const Setting* setting : used) {
                if (std::ranges::count(settings_, setting) == 0) settings_.push_back(setting);
            }
            chapters_.push_back(chapter);
        } catch (const InputError& error) {
            append_new(findings_, error.findings_as(if_refused));
        }
    }

    [[nodiscard]] bool has_rows(const TableKind& kind) const { return !design_.table(kind).rows.isEmpty(); }
    [[nodiscard]] bool has_demand() const { return design_flows(analysis_.system).network_m3s > 0; }
    [[nodiscard]] bool has(const QString& kind) const {
        return std::ranges::any_of(
            design_.nodes, [&](const NodeRecord& node) { return node.kind == kind && node.role.isEmpty(); });
    }

    void add_needs() {
        if (has_rows(table::household_survey) || has_rows(table::water_samples))
            add(setting::diagnosis_settings, [&] { return diagnosis_sheet(design_); });
        add({}, [&] { return survey_sheet(design_); });
        if (!has_demand()) return;
        add(setting::demand_settings, [&] {
            figures_.people = population_of(analysis_.system).at_design;
            figures_.flows = design_flows(analysis_.system);
            Section demand = demand_sheet(design_);
            // The network's chapter lists each node's demand.
            std::erase_if(demand.blocks, [](const Block& block) {
                return std::holds_alternative<DataTable>(block) &&
                       std::string_view(std::get<DataTable>(block).name) == "node_demands";
            });
            for (const DataTable& houses : {left_out_table(design_), own_valves_table(design_)}) {
                if (!houses.rows.empty()) demand.blocks.emplace_back(houses);
            }
            return demand;
        });
        if (analysis_.system.has_standposts())
            add(setting::standpost_settings, [&] { return standposts_sheet(design_); });
        add({}, [&] { return site_choice(); });
    }

    [[nodiscard]] Section site_choice() const {
        DataTable chosen{"sites",
                         i18n("The design's sites"),
                         {{"id", i18n("Node")},
                          {"kind", i18n("Kind")},
                          {"x", "x", 1},
                          {"y", "y", 1},
                          {"elevation_m", i18n("Ground (m)"), 2}}};
        for (const NodeRecord& node : design_.nodes) {
            if (!node.is_source() || !node.role.isEmpty() || !node.position) continue;
            chosen.rows.push_back({(node.id + ' ' + node.name).trimmed(), site_name(node), node.position->x,
                                   node.position->y, or_nan(node.elevation_m)});
        }
        const Section candidates = sites_sheet(design_);
        if (candidates.title.isEmpty() && !has_rows(table::alternatives)) return {};
        Section choice{
            .title = i18n("Choice of sites"),
            .blocks = {chosen,
                       Paragraph{i18n(
                           "The tables below are as they were proposed, before any later edit. Candidates "
                           "are ranked by a first estimate; alternatives were designed in full.")}}};
        choice.blocks.insert(choice.blocks.end(), candidates.blocks.begin(), candidates.blocks.end());
        if (has_rows(table::alternatives)) choice.blocks.emplace_back(comparison_table(design_));
        for (const QString& reason : alternative_reasons(design_))
            choice.blocks.emplace_back(Paragraph{reason});
        return choice;
    }

    void add_works() {
        if (!has_demand()) return;
        const WorksStudy study = study_works(design_);
        if (!study.works.legs.empty() || !study.works.boosters.empty())
            add({}, [&] {
                return Section{.title = i18n("The works"), .blocks = {schematic_picture(design_, study)}};
            });
        if (has(stored::reservoir) && has(stored::tank) && study.works.legs.empty()) {
            add({}, [&] { return main_sheet(design_); }, Severity::warning);
            add(setting::treatment_settings, [&] { return treatment_sheet(design_, {.all = true}); });
        }
        for (const Asset& asset : study.assets) {
            const Source* source =
                asset.kind == AssetKind::source ? study.system.source_at(asset.node) : nullptr;
            if (source != nullptr && source->type == SourceType::stream && design_.dem_paths.isEmpty() &&
                !source->yield_m3s && !source->catchment_km2)
                continue;
            add(
                settings_of(study, asset),
                [&] {
                    Section chapter = asset_sheet(design_, study, asset, progress_.part(0, 0.4));
                    if (source != nullptr)
                        figures_.available_m3s =
                            figures_.available_m3s.value_or(0) +
                            available_m3s(design_, study, *source, progress_.part(0.4, 0.4));
                    return chapter;
                },
                asset.kind == AssetKind::source || asset.kind == AssetKind::main ? Severity::warning
                                                                                 : Severity::failure);
        }
        figures_.works = study.works;
    }

    static double available_m3s(const Design& design, const WorksStudy& study, const Source& source,
                                const Progress& progress) {
        return study_source(design, study, &source, progress).yield.available_m3s;
    }

    static std::vector<const Setting*> settings_of(const WorksStudy& study, const Asset& asset) {
        if (asset.kind == AssetKind::source)
            return study.system.source_at(asset.node)->type == SourceType::stream
                       ? setting::source_settings
                       : std::vector<const Setting*>();
        if (asset.kind == AssetKind::main) return {&setting::supply, &setting::wave_speed};
        if (asset.kind == AssetKind::treatment && !study.leg_of(asset).plant.value().filter)
            return setting::chlorine_settings;
        if (asset.kind == AssetKind::treatment) return setting::treatment_settings;
        std::vector<const Setting*> used =
            asset.kind == AssetKind::tank ? setting::storage_settings : setting::pump_settings;
        const bool has_suction =
            asset.kind == AssetKind::pump && !study.leg_of(asset).station.value().input.submersible;
        if (!has_suction)
            std::erase_if(used, [](const Setting* one) {
                return one == &setting::suction_lift || one == &setting::suction_length ||
                       one == &setting::suction_fittings;
            });
        if (study.parameters.source.pump.hours) used.push_back(&setting::pumping_hours);
        return used;
    }

    void add_network() {
        add(hydraulic_settings_used(design_), [&] { return network_chapter(design_, analysis_); });
        // These two draw layers, which the design itself did not ask for.
        Design copy = design_;
        add({}, [&] { return draw_pressure_zones(copy, progress_.part(0.4, 0.5)); }, Severity::advice);
        if (has_demand() && has(stored::tank) && has(stored::reservoir) && !analysis_.system.has_operation) {
            add(
                setting::day_settings,
                [&] { return day_sheet(copy, DayRun(copy, progress_.part(0.5, 0.6))); }, Severity::warning);
        }
        checks_ = chapters_.size();
        add(setting::limit_settings, [&] { return checks_chapter(design_, analysis_); });
        const auto from_dem = [](const NodeRecord& node) {
            return !node.is_surveyed() && node.elevation_source != stored::imported;
        };
        if (design_.crs.is_valid() && std::ranges::any_of(design_.nodes, from_dem)) {
            add(
                {&setting::dem_sigma, &setting::dem_range},
                [&] {
                    Section risk = study_elevation_error(copy, progress_.part(0.6, 1));
                    if (const int count = count_nodes_at_risk(copy); count > 0) {
                        risk.findings.push_back({.code = "survey_before_building",
                                                 .severity = Severity::warning,
                                                 .values = {{"count", count}}});
                    }
                    return risk;
                },
                Severity::warning);
        }
        add({},
            [&] { return for_upright_page(budget_sheet(design_, figures_.bill.emplace(bill_of(design_)))); });
    }

    [[nodiscard]] Section assumptions() const {
        DataTable list = parameter_table(design_, settings_);
        QStringList tiles;
        for (const QString& path : design_.dem_paths) tiles << dem_name(path);

        if (design_.crs.is_valid()) list.rows.push_back({i18n("Coordinates"), design_.crs.name(), QString()});
        if (!tiles.isEmpty()) list.rows.push_back({i18n("Elevation tiles"), tiles.join(", "), QString()});
        Section section{.title = i18n("Assumptions"), .blocks = {list}};
        Findings assumed = findings_;
        std::erase_if(assumed, [](const Finding& finding) {
            return finding.severity != Severity::assumption || finding.is(code::defaults_used);
        });
        append(assumed, assumed_defaults(design_.settings, prices_used(design_.settings)));
        DataTable others{"assumptions", i18n("Also assumed"), {{"message"}}};
        for (const QVariantList& row : findings_table(assumed, word_for_document).rows)
            others.rows.push_back({row.last()});
        if (!others.rows.empty()) section.blocks.emplace_back(others);
        return section;
    }

    Design& design_;
    const Progress& progress_;
    Analysis analysis_;
    Findings findings_;
    KeyFigures figures_{.worst = worst_values(analysis_)};
    std::vector<Section> chapters_;
    std::vector<const Setting*> settings_;
    std::size_t checks_ = 0;  ///< The chapter that lists the findings.
};

}  // namespace

Section calculation_report(Design& design, const Progress& progress) {
    return ReportWriter(design, progress).write();
}

}  // namespace nascente
