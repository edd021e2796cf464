#include "plugin/processing/parameters.h"

#include "plugin/common/compat.h"
#include "plugin/store/catalog.h"
#include "plugin/store/table_reader.h"

namespace nascente {
namespace {

/// Takes a choice's key, which is what a script should give, or its number, which QGIS's dialogs give.
class ChoiceParameter final : public QgsProcessingParameterEnum {
public:
    ChoiceParameter(const QString& name, const QString& caption, const QStringList& keys)
        : QgsProcessingParameterEnum(name, caption, keys, false, QVariant(), true) {}

    QgsProcessingParameterDefinition* clone() const override { return new ChoiceParameter(*this); }
    bool checkValueIsAcceptable(const QVariant& value, QgsProcessingContext* context) const override {
        return options().contains(value.toString()) ||
               QgsProcessingParameterEnum::checkValueIsAcceptable(value, context);
    }
};

/// Takes a shipped catalogue's key as well as a file.
class CatalogParameter final : public QgsProcessingParameterFile {
public:
    using QgsProcessingParameterFile::QgsProcessingParameterFile;

    QgsProcessingParameterDefinition* clone() const override { return new CatalogParameter(*this); }
    bool checkValueIsAcceptable(const QVariant& value, QgsProcessingContext* context) const override {
        return is_shipped_catalog(value.toString()) ||
               QgsProcessingParameterFile::checkValueIsAcceptable(value, context);
    }
};

}  // namespace

std::unique_ptr<QgsProcessingParameterDefinition> parameter_for(const Setting& setting) {
    const QString caption = setting.caption();
    if (setting.type == SettingType::number) {
        return std::make_unique<QgsProcessingParameterNumber>(
            setting.key, caption, compat::NumberType::Double, QVariant(), true, setting.least, setting.most);
    }
    if (setting.type == SettingType::text) {
        return std::make_unique<QgsProcessingParameterString>(setting.key, caption, QVariant(), false, true);
    }
    // A flag is a choice too, because a tick box cannot be left empty.
    QStringList keys;
    for (const Choice& choice : setting.choices) keys << choice.key;
    if (setting.type == SettingType::flag) keys << "false" << "true";
    return std::make_unique<ChoiceParameter>(setting.key, caption, keys);
}

std::unique_ptr<QgsProcessingParameterDefinition> catalog_parameter() {
    auto catalog = std::make_unique<CatalogParameter>(
        "CATALOG", i18n("Pipe catalogue, in place of the design's"), compat::FileBehavior::File, QString(),
        QVariant(), true, table_file_filter());
    QStringList keys;
    for (const Choice& shipped : shipped_catalogs())
        keys << QStringLiteral("%1 (%2)").arg(shipped.key, i18n(shipped.label));
    catalog->setHelp(i18n("A file, or one of: %1.").arg(keys.join("; ")));
    return catalog;
}

}  // namespace nascente
