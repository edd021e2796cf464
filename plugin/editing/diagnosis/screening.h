#pragma once

#include "core/works/diagnosis.h"
#include "plugin/store/design.h"

namespace nascente {

namespace table {
/// A point for each house and sample that has a place, with what it fails. Each edit keeps it current.
inline const TableKind& diagnosis =
    declare({.name = "diagnosis", .title = i18n_noop("Diagnosis"), .depth = 8});
}  // namespace table

struct ScreenedHouse {
    QString id;
    QgsGeometry place;  ///< Null if it has none.
    Number residents;
    QString source;
    QString treatment;
    QString sewage;
    Number cesspit_m;
    Screened cesspit = Screened::unchecked;
};

struct ScreenedSample {
    QString id;
    QgsGeometry place;  ///< Its own, or else its house's.
    QString source;
    bool treated = false;
    RawWater water;
    bool lacks_calibration = false;  ///< Its colour is known only as an absorbance.
    SampleScreening screening;

    /// Such as "turbidity, pH"; empty if it fails nothing.
    [[nodiscard]] QString failures() const;
};

struct Diagnosis {
    std::vector<ScreenedHouse> houses;
    std::vector<ScreenedSample> samples;
};

/// The design's survey and samples against its limits. @throws InputError if a value is impossible.
Diagnosis diagnose(const Design& design);

/// Puts the screened houses and samples into the table `diagnosis`.
void map_diagnosis(Design& design);

}  // namespace nascente
