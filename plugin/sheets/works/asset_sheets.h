#pragma once

#include "plugin/sheets/document/section.h"
#include "plugin/sheets/works/works_study.h"

namespace nascente {

/// @throws InputError if it cannot be sized.
Section asset_sheet(const Design& design, const WorksStudy& study, const Asset& asset,
                    const Progress& progress);

/// Which assets of a kind a sheet is about.
struct AssetChoice {
    QString id;        ///< If it is empty: the first, with a warning where there are several;
    bool all = false;  ///< or else all of them, one after another.
};

// A source, a treatment plant or a tank that is not drawn yet is sized for the whole demand.
Section source_sheet(const Design& design, const Progress& progress, const AssetChoice& choice = {});
Section treatment_sheet(const Design& design, const AssetChoice& choice = {});
Section storage_sheet(const Design& design, const AssetChoice& choice = {});
Section main_sheet(const Design& design, const AssetChoice& choice = {});
/// The pump of that main, or that none is needed.
Section main_pump_sheet(const Design& design, const AssetChoice& choice = {});
/// With the float of the tank that it fills.
Section second_lift_sheet(const Design& design, const AssetChoice& choice = {});

/// `lay_works`, and the sheets of all the works. From then on they follow each edit.
Section put_works_in_model(Design& design);

}  // namespace nascente
