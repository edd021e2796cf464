// What follows every edit and every solve, in order. It stands here because it draws on every folder.

#include "plugin/analysis/results.h"
#include "plugin/diagnosis/screening.h"
#include "plugin/editing/reconcile.h"
#include "plugin/operation/studies.h"
#include "plugin/siting/elevation_study.h"
#include "plugin/siting/network_proposal.h"
#include "plugin/store/result_times.h"
#include "plugin/works/in_model.h"
#include "plugin/zones/zones.h"

namespace nascente {

void finish_edit(Design& design) {
    refit_works(design);
    map_diagnosis(design);
    // Last, since a refit may be what makes them stale.
    drop_stale_studies(design);
    drop_stale_elevation_study(design);
}

void finish_solve(Design& design, Analysis& analysis) {
    // The file may have been changed without the plugin.
    drop_stale_studies(design);
    drop_stale_elevation_study(design);
    // A solve replaces the results with those of one time.
    if (runs_through_time(design)) design.tables[table::result_times.name].rows = {};
    append(analysis.findings, left_out_findings(design));
    check_works(design, analysis);
    label_zones(design, analysis);
}

}  // namespace nascente
