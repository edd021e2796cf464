// What follows every edit and every solve, in order.

#include "core/design/works.h"
#include "core/design/works_model.h"
#include "plugin/editing/analysis/results.h"
#include "plugin/editing/analysis/studies.h"
#include "plugin/editing/diagnosis/screening.h"
#include "plugin/editing/reconcile.h"
#include "plugin/editing/system/write_system.h"
#include "plugin/store/result_times.h"

namespace nascente {
namespace {

void follow_with_works(Design& design) {
    if (std::ranges::all_of(design.links, &QString::isEmpty, &LinkRecord::role)) return;
    try {
        const System before = to_system(design);
        System after = before;
        refit_works(after, parameters_of(design));
        write_system(design, before, after);
    } catch (const InputError&) {
        return;  // The edit stands, and the solve tells why the works did not follow it.
    }
}

Findings works_findings(const Design& design, const Analysis& analysis) {
    try {
        return has_works(analysis.system) ? check_works(analysis, parameters_of(design)) : Findings();
    } catch (const InputError& error) {
        return error.findings_as(Severity::failure);
    }
}

}  // namespace

void finish_edit(Design& design) {
    follow_with_works(design);
    map_diagnosis(design);
    // Last, since a refit may be what makes them stale.
    drop_stale_studies(design);
}

void finish_solve(Design& design, Analysis& analysis) {
    // The file may have been changed without the plugin.
    drop_stale_studies(design);
    // A solve replaces the results with those of one time.
    if (runs_through_time(design)) design.tables[table::result_times.name].rows = {};
    append(analysis.findings, works_findings(design, analysis));
    label_zones(design, analysis);
}

}  // namespace nascente
