#include "plugin/store/pairs.h"

#include <QStringList>
#include <array>
#include <charconv>

#include "core/common/from_chars.h"
#include "core/common/units.h"

namespace nascente {
namespace {

template <class Pair>
std::optional<std::vector<Pair>> parse_pairs(const QString& text) {
    const QByteArray bytes = text.toLatin1().replace(',', '.') + ';';
    std::vector<Pair> pairs;
    std::vector<double> numbers;
    for (const char *at = bytes.constData(), *end = at + bytes.size(); at != end;) {
        if (*at == ' ' || *at == '\t') {
            ++at;
        } else if (*at == ';' || *at == '\n') {
            if (numbers.size() == 2) pairs.push_back({numbers[0], numbers[1]});
            if (numbers.size() != 2 && !numbers.empty()) return std::nullopt;
            numbers.clear();
            ++at;
        } else {
            const auto [next, error] = from_chars(at, end, numbers.emplace_back());
            if (error != std::errc() || *next == '.') return std::nullopt;
            at = next;
        }
    }
    return pairs;
}

void append_pair(std::string& text, double first, double second, int decimals) {
    std::array<char, 64> digits{};
    const auto append = [&](double value) {
        char* end = std::to_chars(digits.data(), digits.data() + digits.size(), value,
                                  std::chars_format::fixed, decimals)
                        .ptr;
        text.append(digits.data(), end);
    };
    if (!text.empty()) text += "; ";
    append(first);
    text += ' ';
    append(second);
}

}  // namespace

std::optional<std::vector<CurvePoint>> parse_pump_curve(const QString& text) {
    auto curve = parse_pairs<CurvePoint>(text);
    if (curve) {
        for (CurvePoint& point : *curve) point.flow_m3s /= litres_per_m3;
    }
    return curve;
}

QString pump_curve_text(const std::vector<CurvePoint>& curve) {
    std::string text;
    for (const CurvePoint& point : curve) append_pair(text, point.flow_m3s * litres_per_m3, point.head_m, 4);
    return QString::fromStdString(text);
}

std::optional<Polyline> parse_curve(const QString& text) {
    return parse_pairs<Point>(text);
}

QString curve_text(const Polyline& curve) {
    QStringList pairs;
    for (const Point point : curve)
        pairs << QString::number(point.x, 'g', 14) + ' ' + QString::number(point.y, 'g', 14);
    return pairs.join("; ");
}

Profile parse_profile(const QString& text) {
    return parse_pairs<ProfilePoint>(text).value_or(Profile{});
}

QString profile_text(const Profile& profile) {
    std::string text;
    for (const ProfilePoint& point : profile) append_pair(text, point.chainage_m, point.elevation_m, 2);
    return QString::fromStdString(text);
}

}  // namespace nascente
