#include "plugin/store/zipped_xml.h"

#include <QUuid>

#include <cpl_error.h>
#include <cpl_vsi.h>

#include "core/common/finding.h"
#include "plugin/common/text.h"
#include "plugin/store/cell_grid.h"

namespace nascente {
namespace {

/// No more than the size that the archive declares, which has been checked.
class ZipMember final : public QIODevice {
public:
    ZipMember(const QByteArray& address, qint64 size)
        : file_(VSIFOpenL(address.constData(), "rb")), left_(size) {
        QIODevice::open(ReadOnly);
    }
    ZipMember(const ZipMember&) = delete;
    ZipMember& operator=(const ZipMember&) = delete;
    ~ZipMember() override {
        if (file_ != nullptr) VSIFCloseL(file_);
    }
    [[nodiscard]] bool isSequential() const override { return true; }

private:
    qint64 readData(char* data, qint64 most) override {
        if (file_ == nullptr) return -1;
        const auto read = static_cast<qint64>(VSIFReadL(data, 1, std::min(most, left_), file_));
        left_ -= read;
        return read;
    }
    qint64 writeData(const char* /*data*/, qint64 /*size*/) override { return -1; }

    VSILFILE* file_;
    qint64 left_;
};

}  // namespace

// A name of its own each time, because GDAL remembers an archive's list of members by its name.
ZippedXml::ZippedXml(QByteArray bytes, QString path)
    : bytes_(std::move(bytes)),
      path_(std::move(path)),
      archive_("/vsimem/" + QUuid::createUuid().toByteArray(QUuid::Id128) + ".zip") {
    VSIFCloseL(VSIFileFromMemBuffer(archive_.constData(), reinterpret_cast<GByte*>(bytes_.data()),
                                    bytes_.size(), FALSE));
}

ZippedXml::~ZippedXml() {
    VSIUnlink(archive_.constData());
}

QByteArray ZippedXml::address_of(const QString& member) const {
    return "/vsizip/" + archive_ + '/' + member.toUtf8();
}

bool ZippedXml::has(const QString& member) const {
    const CPLErrorHandlerPusher quiet(CPLQuietErrorHandler);
    VSIStatBufL status{};
    return VSIStatL(address_of(member).constData(), &status) == 0;
}

void ZippedXml::read(const QString& member, const std::function<void(const QXmlStreamReader&)>& visit) {
    const auto refuse = [&] { refuse_table(path_, i18n("its part %1 is damaged").arg(member)); };
    const CPLErrorHandlerPusher quiet(CPLQuietErrorHandler);
    CPLErrorReset();
    VSIStatBufL status{};
    if (VSIStatL(address_of(member).constData(), &status) != 0 || status.st_size < 0) refuse();
    if (status.st_size > workbook_most_unpacked_bytes - unpacked_) {
        throw InputError(Finding{.code = "workbook_too_large",
                                 .values = {{"most_mb", workbook_most_unpacked_bytes / 1'000'000}},
                                 .texts = {{"file", path_.toStdString()}}});
    }
    unpacked_ += status.st_size;

    // No spreadsheet writes these, and the parser's memory would grow with them.
    constexpr int most_depth = 100;
    ZipMember device(address_of(member), status.st_size);
    QXmlStreamReader xml(&device);
    for (int depth = 0; !xml.atEnd();) {
        xml.readNext();
        depth += static_cast<int>(xml.isStartElement()) - static_cast<int>(xml.isEndElement());
        if (xml.hasError() || xml.isDTD() || depth > most_depth) refuse();
        visit(xml);
    }
    if (CPLGetLastErrorType() == CE_Failure) refuse();  // A wrong checksum.
}

}  // namespace nascente
