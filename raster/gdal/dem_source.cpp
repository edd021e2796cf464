#include "raster/gdal/dem_source.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <filesystem>
#include <string_view>

#include "core/common/finding.h"
#include "core/common/from_chars.h"
#include "raster/gdal/library.h"

namespace nascente {
namespace {

constexpr std::array<std::string_view, 4> source_options{"|crs=", "|nodata=", "|file_nodata=", "|shift="};

std::string exact_text(double value) {
    return CPLString().FormatC(value, "%.17g");
}

template <std::size_t Count>
bool ends_with_any(const std::string& name, const std::array<std::string_view, Count>& endings) {
    const std::string lower = CPLString(name).tolower();
    return std::ranges::any_of(endings, [&](std::string_view ending) { return lower.ends_with(ending); });
}

bool is_elevation_entry(const std::string& entry) {
    constexpr std::array<std::string_view, 14> rasters{".hgt", ".tif",  ".tiff",   ".bil",    ".asc",
                                                       ".img", ".dem",  ".flt",    ".dt0",    ".dt1",
                                                       ".dt2", ".sdat", ".hgt.gz", "/hdr.adf"};
    // What ASTER, ALOS and Copernicus pack beside their heights.
    constexpr std::array<std::string_view, 8> companions{"_num.tif", "_msk.tif", "_stk.tif", "_edm.tif",
                                                         "_flm.tif", "_hem.tif", "_wbm.tif", "_ql.tif"};
    return ends_with_any(entry, rasters) && !ends_with_any(entry, companions) &&
           entry.find("__MACOSX/") == std::string::npos && entry.find("PREVIEW/") == std::string::npos;
}

}  // namespace

std::string file_of_source(const std::string& text) {
    std::size_t end = text.size();
    for (const std::string_view option : source_options) end = std::min(end, text.find(option));
    return text.substr(0, end);
}

DemSource DemSource::parse(const std::string& text) {
    DemSource source{.file = file_of_source(text)};
    const CPLStringList options(
        CSLTokenizeString2(text.c_str() + source.file.size(), "|", CSLT_PRESERVEQUOTES));
    for (int i = 0; i < options.size(); ++i) {
        const std::string option = options[i];
        const std::string key = option.substr(0, option.find('='));
        const std::string value = option.substr(std::min(key.size() + 1, option.size()));
        const Finding unreadable{
            .code = "dem_option_unreadable",
            .texts = {{"file", CPLGetFilename(source.file.c_str())}, {"option", option}}};
        const auto number = [&](std::string_view digits) {
            if (digits.starts_with('+')) digits.remove_prefix(1);
            double read = 0;
            const auto [end, error] = from_chars(digits.data(), digits.data() + digits.size(), read);
            if (error != std::errc() || end != digits.data() + digits.size() || std::isnan(read))
                throw InputError(unreadable);
            return read;
        };
        if (key == "crs") {
            source.crs = value;
        } else if (key == "nodata") {
            source.nodata.emplace_back(number(value.substr(0, value.find(':'))),
                                       number(value.substr(value.find(':') + 1)));
        } else if (key == "shift" && std::isfinite(number(value))) {
            source.shift_m = number(value);
        } else if (option == "file_nodata=off") {
            source.file_nodata = false;
        } else {
            throw InputError(unreadable);
        }
    }
    return source;
}

std::string DemSource::text() const {
    std::string text = file;
    if (!crs.empty()) text += "|crs=" + crs;
    for (const auto& [least, most] : nodata)
        text += "|nodata=" + exact_text(least) + (most == least ? "" : ':' + exact_text(most));
    if (!file_nodata) text += "|file_nodata=off";
    if (shift_m != 0) text += "|shift=" + CPLString().FormatC(shift_m, "%.10g");
    return text;
}

std::vector<std::string> rasters_in(const std::string& file) {
    const bool is_zip = ends_with_any<1>(file, {".zip"});
    if (file.starts_with("/vsi")) return {file};
    if (!is_zip && !ends_with_any<3>(file, {".tar", ".tar.gz", ".tgz"}))
        return {ends_with_any<1>(file, {".gz"}) ? "/vsigzip/" + file : file};
    const gdal::Session session;
    const std::string archive = (is_zip ? "/vsizip/" : "/vsitar/") + file;
    const CPLStringList entries(VSIReadDirRecursive(archive.c_str()));
    std::vector<std::string> rasters;
    for (int i = 0; i < entries.size(); ++i) {
        const std::string entry = entries[i];
        if (is_elevation_entry(entry))
            rasters.push_back((entry.ends_with(".gz") ? "/vsigzip/" : "") + archive + '/' + entry);
    }
    std::ranges::sort(rasters);
    return rasters.empty() ? std::vector{file} : rasters;
}

std::string file_stamp(const std::string& file) {
    VSIStatBufL status{};
    if (VSIStatL(file.c_str(), &status) != 0) return {};
    // GDAL's time is in whole seconds.
    std::error_code not_on_disk;
    const auto written =
        std::filesystem::last_write_time(std::u8string(file.begin(), file.end()), not_on_disk);
    return std::to_string(status.st_size) + ' ' + std::to_string(status.st_mtime) + ' ' +
           std::to_string(static_cast<long long>(written.time_since_epoch().count()));
}

}  // namespace nascente
