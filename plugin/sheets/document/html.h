#pragma once

#include <QString>

#include "plugin/sheets/document/section.h"

namespace nascente {

/// A whole page, with the charts embedded. Every text is escaped. A table shows at most `most_rows`,
/// and says so.
QString to_html(const Section& section, std::size_t most_rows = SIZE_MAX);

/// The section's title, summary and findings as blocks too.
std::vector<Block> printed_blocks(const Section& section);

/// One of `blocks` as a page of its own. `chapter_pages` are for the contents, and may be empty.
QString block_html(const std::vector<Block>& blocks, std::size_t block,
                   const std::vector<int>& chapter_pages);

}  // namespace nascente
