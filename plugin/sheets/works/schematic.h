#pragma once

#include <QImage>

#include "plugin/sheets/document/section.h"
#include "plugin/sheets/works/works_study.h"

namespace nascente {

/// The assets from left to right in the order of the flow, each at its level. `chosen` is a place in their
/// list.
QImage draw_schematic(const Design& design, const WorksStudy& study, QSize size,
                      std::optional<std::size_t> chosen = {});
Picture schematic_picture(const Design& design, const WorksStudy& study);

/// The name of its icon.
QString asset_symbol(const Design& design, const Asset& asset);

}  // namespace nascente
