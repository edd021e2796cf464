#pragma once

#include "core/design/bill.h"
#include "core/design/works.h"
#include "plugin/editing/analysis/results.h"
#include "plugin/sheets/document/section.h"

// The parts of the report that no card of the dock shows.
namespace nascente {

/// Every pipe, device and node as solved, and the working of the pipe that loses most.
Section network_chapter(const Design& design, const Analysis& analysis);

/// Each limit of the standard beside the worst value found.
Section checks_chapter(const Design& design, const Analysis& analysis);

/// Each is empty if the report has no such chapter.
struct KeyFigures {
    Number people;
    std::optional<DesignFlows> flows;
    Number available_m3s;
    WorksDesign works;
    WorstValues worst;
    std::optional<Bill> bill;
};

/// Each with its value, and whether that was entered, has a source, or is assumed.
DataTable parameter_table(const Design& design, const std::vector<const Setting*>& settings);
/// The fields that are filled in, but for the title.
DataTable title_block_table(const Design& design);
/// A small plan of the pipes, houses and sites.
Picture outline_picture(const Design& design, int height);
Paragraph signature_line();

/// `findings` are all that the chapters found, the gravest first.
std::vector<Block> summary_page(const Design& design, const KeyFigures& figures, const Findings& findings);

}  // namespace nascente
