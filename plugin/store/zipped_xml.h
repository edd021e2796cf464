#pragma once

#include <QXmlStreamReader>
#include <functional>

namespace nascente {

inline constexpr qint64 workbook_most_unpacked_bytes = 200'000'000;

/// The XML files in a ZIP archive, read as streams and within `workbook_most_unpacked_bytes` in all.
class ZippedXml {
public:
    /// `path` is for messages.
    ZippedXml(QByteArray bytes, QString path);
    ZippedXml(const ZippedXml&) = delete;
    ZippedXml& operator=(const ZippedXml&) = delete;
    ~ZippedXml();

    [[nodiscard]] bool has(const QString& member) const;
    /// Calls `visit` at each token, which it may look at but not pass.
    /// @throws InputError if the member is missing, damaged or too large.
    void read(const QString& member, const std::function<void(const QXmlStreamReader&)>& visit);

private:
    [[nodiscard]] QByteArray address_of(const QString& member) const;

    QByteArray bytes_;
    QString path_;
    QByteArray archive_;  ///< Its name among GDAL's files in memory.
    qint64 unpacked_ = 0;
};

}  // namespace nascente
