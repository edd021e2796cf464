#pragma once

#include "plugin/sheets/document/section.h"

namespace nascente {

/// The bytes of a PDF on A4. No row is split, a table's headings repeat on each page, and no title is
/// parted from what follows it.
QByteArray to_pdf(const Section& section, const Progress& progress);

}  // namespace nascente
