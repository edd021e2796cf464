#include "core/common/units.h"
#include "core/design/day.h"
#include "plugin/editing/analysis/results.h"
#include "plugin/processing/provider.h"
#include "plugin/sheets/operation/time_rows.h"
#include "plugin/store/settings/network_settings.h"

namespace nascente {
namespace {

class Solve final : public Algorithm {
public:
    Solve()
        : Algorithm({"solve", i18n_noop("Solve"), i18n_noop("Network"),
                     i18n_noop("Finds the flows and pressures at the peak hour and at rest, and checks them "
                               "against the design's limits. The new design holds the tables node_results, "
                               "link_results and findings. A network with an island, with no source, or that "
                               "does not balance is refused by name. An EPANET network that has a duration "
                               "is followed through it, with results at each reported time.")}) {}

private:
    void declare_parameters() override {
        add_network();
        add_catalog();
        add_settings(setting::limit_settings);
        add_settings(setting::hydraulic_settings);
        for (const auto& [name, label] : {std::pair("DURATION", i18n("Duration (h); 0 for one time only")),
                                          std::pair("REPORT_STEP", i18n("Time between results (min)"))})
            addParameter(new QgsProcessingParameterNumber(name, label, compat::NumberType::Double, QVariant(),
                                                          true, 0, 1e5));
        add_design_output();
        addOutput(new QgsProcessingOutputNumber("SOLVE_SECONDS", i18n("Time taken by the hydraulics (s)")));
        addOutput(new QgsProcessingOutputNumber("FAILURES", i18n("Findings that break a limit")));
    }

    /// Empty if it is left out.
    std::optional<Seconds> seconds(const Call& call, const char* name, double unit_s) const {
        if (call.parameters.value(name).toString().isEmpty()) return std::nullopt;
        return std::llround(unit_s * parameterAsDouble(call.parameters, name, call.context));
    }

    /// Empty if there is only one time.
    std::optional<Course> follow_in_time(const Call& call, const Design& design, const System& system) const {
        const Seconds duration_s =
            seconds(call, "DURATION", seconds_per_hour).value_or(system.operation.times.duration_s);
        if (duration_s == 0) return std::nullopt;
        Findings findings;
        OperatedNetwork operated = operated_network(system, parameters_of(design), findings);
        Times& times = operated.operation.times;
        times.duration_s = duration_s;
        if (const Seconds step_s = seconds(call, "REPORT_STEP", 60).value_or(0); step_s > 0)
            times.report_step_s = step_s;
        // A drawn design's chlorine means little until `simulate` has let it settle.
        if (!system.has_operation) operated.quality = {};
        Course course = follow(operated, {.may_stop_early = true}, call.progress.part(0.3, 0.95));
        append(course.findings, findings);
        return course;
    }

    QVariantMap compute(const Call& call) override {
        Design design = network(call);
        call.progress.report(0.3);
        Analysis analysis = solve_design(design);
        const std::optional<Course> course = follow_in_time(call, design, analysis.system);
        std::optional<TimeRows> rows;
        if (course) {
            rows.emplace(design, analysis, *course).put_first(design);
            add_findings(design, analysis, course->findings);
        }
        call.tell(analysis.findings);
        if (rows) call.tell(rows->size_advice());
        const QString path = write_output(call, design, [&](GeoPackage& file) {
            if (rows) rows->write_all(file, call.progress.part(0.95, 1));
        });
        const auto failures = count_failures(analysis.findings);
        return {{"OUTPUT", path},
                {"SOLVE_SECONDS", course ? course->hydraulic_seconds : analysis.solve_seconds},
                {"FAILURES", static_cast<int>(failures)}};
    }
};

const bool solve_offered = offer<Solve>();

}  // namespace
}  // namespace nascente
