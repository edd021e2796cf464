#pragma once

#include "plugin/sheets/works/works_study.h"

namespace nascente {

/// A few sentences on what a source, pump, main, treatment plant or reservoir is, with its sizes and levels.
QString describe_unit(const Design& design, const WorksStudy& study, const Asset& asset);

}  // namespace nascente
