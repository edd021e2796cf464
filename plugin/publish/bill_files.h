#pragma once

#include "plugin/store/design.h"

namespace nascente {

QString bill_file_filter();

/// By the path's suffix: as XLSX, in which the budget, its ABC curve and its schedule follow the quantities,
/// the unit prices and the BDI; or as CSV, in UTF-8 with decimal points.
/// @throws InputError for another suffix, or if the file cannot be written.
void save_bill(const Design& design, const QString& path);

}  // namespace nascente
