#include "plugin/publish/drawings/drawings.h"

namespace nascente {

DraftCell detail_cell(const QString& title, const Extent& extent, bool to_scale, const QString& note,
                      std::function<void(const Draft&)> draw) {
    return [=, draw = std::move(draw)](QPainter& painter, const QRectF& box) {
        constexpr double title_height = 60;
        const Draft draft(painter, paint_caption(painter, box, note, false).adjusted(0, title_height, 0, 0),
                          extent, to_scale);
        draw(draft);
        paint_caption(painter, box, title + " (" + draft.scale_text() + ')', true);
    };
}

std::vector<DrawnPage> drawing_pages(const Design& design, QSizeF area_mm, Findings& findings) {
    constexpr std::size_t most_joints = 2500;
    const WorksStudy study = study_works(design);
    const Pipework work = take_off_pipework(study.system, study.parameters.construction);
    std::vector<DrawnPage> pages = schematic_pages(design, study, area_mm);
    if (work.joints.size() <= most_joints) {
        std::ranges::move(node_diagram_pages(design, study.system, work, area_mm), std::back_inserter(pages));
    } else {
        findings.push_back({.code = "node_diagrams_too_many",
                            .severity = Severity::warning,
                            .values = {{"most", most_joints}}});
    }
    std::vector<DraftCell> details = pipework_details(design, study, work);
    std::ranges::move(works_details(design, study), std::back_inserter(details));
    std::ranges::move(
        pages_of_cells(
            details, {130, 118}, area_mm, {i18n("Typical details"), i18n("As shown")},
            i18n("Dimensions and levels are in metres. These are typical details: they need the engineer's "
                 "structural check, and that of the soil, before anything is built.")),
        std::back_inserter(pages));
    return pages;
}

}  // namespace nascente
