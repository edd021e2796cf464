#pragma once

#include "core/design/budget.h"
#include "plugin/store/catalog.h"

namespace nascente {

struct LineWords {
    QString group;
    QString item;
    QString unit;
};

/// Names the lines of one design's bill. It must not outlive the design.
class BillWords {
public:
    explicit BillWords(const Design& design) : design_(design), entries_(catalog_entries(design)) {}

    [[nodiscard]] LineWords operator()(const BillLine& line) const;
    /// The same, but a pipe is named with its class, as a supplier is asked for it.
    [[nodiscard]] QString in_full(const BillLine& line) const;
    /// With all its sizes, such as "Tee, PVC PBA 75 × 50".
    [[nodiscard]] QString joint(JointKind kind, std::size_t link, std::size_t other) const;
    /// A link's size as its fittings have it: without its class, where the classes share them.
    [[nodiscard]] QString socket(std::size_t link) const;
    /// That of the catalogue, the unit prices, or the parameter that prices the line.
    [[nodiscard]] PriceOrigin origin(const BillLine& line) const;

private:
    [[nodiscard]] QString subject(const BillLine& line, std::uint8_t about) const;
    [[nodiscard]] QString special(const BillLine& line) const;
    [[nodiscard]] QString pipe(std::size_t link) const;
    [[nodiscard]] QString of_node(const QString& name, const BillLine& line) const;
    [[nodiscard]] QString station(const BillLine& line) const;

    const Design& design_;
    std::vector<CatalogEntry> entries_;
};

QString group_name(BudgetGroup group);
/// That of the main, unless a pump cannot hang from it.
QString riser_name(const PipeSize& size);
/// Such as "SINAPI PA, 12/2024"; and for a placeholder, that it is one.
QString origin_text(const PriceOrigin& origin);

}  // namespace nascente
