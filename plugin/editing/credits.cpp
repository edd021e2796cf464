#include "plugin/editing/credits.h"

#include "raster/gdal/writer.h"

namespace nascente {

void note_credit(Design& design, const InputLayer& layer) {
    constexpr int most_letters = 100;
    if (layer.table.rows.isEmpty()) return;
    const QString credit =
        layer.table.rows.front().attribute("credit").toString().simplified().left(most_letters);
    const QString known = design.settings[setting::data_credit];
    if (!known.contains(credit))
        design.settings.entries[setting::data_credit.key].text =
            known.isEmpty() ? credit : known + ". " + credit;
}

QString data_credits(const Design& design) {
    QStringList credits{design.settings[setting::data_credit]};
    for (const QString& path : design.dem_paths) credits << qt(raster_credit(dem_file(path).toStdString()));
    credits.removeAll({});
    credits.removeDuplicates();
    return credits.join(". ");
}

}  // namespace nascente
