#pragma once

#include <QString>

#include "core/common/finding.h"

namespace nascente {

/// Whether the disk that holds, or would hold, the file has room for less than a small one.
bool is_disk_full(const QString& path);

/// Makes each failure to write a `disk_full`, if that is its cause. Libraries say "unknown error" or
/// "corrupt" instead, so call it before what was written is deleted.
Findings with_full_disk_named(Findings findings);

}  // namespace nascente
