#include "plugin/common/full_disk.h"

#include <QFileInfo>
#include <QStringList>
#include <filesystem>

#include "plugin/common/text.h"

namespace nascente {

bool is_disk_full(const QString& path) {
    constexpr std::uintmax_t small_file_bytes = 16 << 10;
    QFileInfo place(QFileInfo(path).absoluteFilePath());
    while (!place.exists() && !place.isRoot() && place.path() != place.filePath())
        place.setFile(place.path());
    std::error_code unknown;
    const std::filesystem::space_info space =
        std::filesystem::space(place.filePath().toStdU16String(), unknown);
    return !unknown && space.capacity > 0 && space.available < small_file_bytes;
}

Findings with_full_disk_named(Findings findings) {
    for (Finding& finding : findings) {
        if (!finding.is(code::file_unwritable, code::file_cut_short, code::sheet_unwritable,
                        code::raster_not_written, code::terrain_folder_unwritable))
            continue;
        std::map<std::string, std::string> texts = finding.texts;
        const std::string file = texts["file"] + texts["folder"];
        // SQLite has given the room back by the time that it says so.
        const QString cause = qt(texts["cause"] + texts["reason"]);
        if (cause.contains("disk is full") || cause.contains("No space left") || is_disk_full(qt(file)))
            finding = {.code = "disk_full", .texts = {{"file", file}}};
    }
    return findings;
}

}  // namespace nascente
