#include "plugin/sheets/works/works_sheet.h"

#include "core/design/works.h"
#include "plugin/editing/system/write_system.h"
#include "plugin/sheets/works/storage_sheet.h"
#include "plugin/sheets/works/supply_sheets.h"

namespace nascente {

Section put_works_in_model(Design& design) {
    const Parameters parameters = parameters_of(design);
    const Findings findings = edit_system(
        design, [&](System& system, const Terrain& terrain) { lay_works(system, parameters, terrain); });
    const Supply supply = supply_of(design);
    Section section =
        join_sections(i18n("The works"), {main_sheet(design, supply), intake_pump_sheet(design, supply),
                                          second_lift_sheet(design, supply), storage_sheet(design)});
    section.blocks.insert(
        section.blocks.begin(),
        Paragraph{std::exchange(section.summary, i18n("The works are in the model, and follow each edit."))});
    append(section.findings, findings);
    return section;
}

}  // namespace nascente
