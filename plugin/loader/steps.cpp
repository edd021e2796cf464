// What follows every edit and every solve, in order. It stands here because it draws on every folder.

#include "plugin/editing/analysis/results.h"
#include "plugin/editing/diagnosis/screening.h"
#include "plugin/editing/reconcile.h"
#include "plugin/sheets/operation/studies.h"
#include "plugin/sheets/siting/elevation_study.h"
#include "plugin/sheets/siting/network_proposal.h"
#include "plugin/sheets/works/in_model.h"
#include "plugin/sheets/zones/zones.h"
#include "plugin/store/result_times.h"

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
