#pragma once

#include "core/design/asset_list.h"
#include "core/design/parameters.h"
#include "plugin/store/design.h"

namespace nascente {

/// A design's works, as their sheets need them.
struct WorksStudy {
    System system;
    Parameters parameters;
    WorksDesign works;  ///< Only its graph, and why, if nothing can be sized.
    std::vector<Asset> assets;

    /// A pump's or a main's is its link's. A treatment plant that is not laid has its tank's.
    [[nodiscard]] QString id_of(const Asset& asset) const;
    /// Such as "Well R1", or "Supply main R1 – T1".
    [[nodiscard]] QString name_of(const Design& design, const Asset& asset) const;
    /// `alone`, if it is the only one of its kind; otherwise its name.
    [[nodiscard]] QString title_of(const Design& design, const Asset& asset, const QString& alone) const;
    /// @throws InputError if its main could not be sized.
    [[nodiscard]] const LegDesign& leg_of(const Asset& asset) const;

    /// Null unless it is a pump that was sized.
    [[nodiscard]] const Station* station_of(const Asset& asset) const;

    /// The place of the one that a click on that link or node means; empty if it is part of none.
    [[nodiscard]] std::optional<std::size_t> asset_at(const QString& link, const QString& node) const;

    /// Those of a kind that a node or link of that ID belongs to, or feeds, or is fed by; all if it is empty.
    /// @throws InputError, listing those that there are, if it belongs to none.
    [[nodiscard]] std::vector<Asset> find(AssetKind kind, const QString& id) const;
};

WorksStudy study_works(const Design& design);

}  // namespace nascente
