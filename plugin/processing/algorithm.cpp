#include "plugin/processing/algorithm.h"

#include <QFileInfo>

#include <qgsprocessingfeedback.h>
#include <qgsproviderregistry.h>
#include <qgsrasterlayer.h>

#include "plugin/common/icons.h"
#include "plugin/editing/reconcile.h"
#include "plugin/epanet/exchange.h"
#include "plugin/processing/provider.h"
#include "plugin/report/document.h"
#include "plugin/session/session.h"
#include "plugin/store/catalog.h"
#include "plugin/styles/styles.h"
#include "plugin/wording/wording.h"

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
    [[nodiscard]] QString key_of(const QVariant& value) const {
        bool numbered = false;
        const int number = value.toString().toInt(&numbered);
        return numbered ? options().value(number, value.toString()) : value.toString();
    }
};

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

QString file_of(const QgsMapLayer& layer) {
    return QgsProviderRegistry::instance()
        ->decodeUri(layer.providerType(), layer.source())
        .value("path")
        .toString();
}

}  // namespace

QString dem_path_of(const QgsMapLayer* layer) {
    const auto* raster = qobject_cast<const QgsRasterLayer*>(layer);
    if (raster == nullptr || raster->providerType() != "gdal" || raster->bandCount() != 1) return {};
    const QString file = file_of(*raster);
    if (!QFileInfo::exists(file)) return {};
    const bool whole_file = raster->source() == file || file.endsWith(".hgt.zip", Qt::CaseInsensitive);
    return whole_file ? QFileInfo(file).absoluteFilePath() : raster->source();
}

void Call::tell(const Findings& findings) const {
    constexpr std::size_t most_told = 200;
    for (std::size_t i = 0; i < std::min(findings.size(), most_told); ++i) {
        const QString line = word(findings[i].severity) + ": " + word(findings[i]);
        findings[i].severity <= Severity::warning ? feedback.pushWarning(line) : feedback.pushInfo(line);
    }
    if (findings.size() > most_told) {
        feedback.pushWarning(i18n("%1 more findings are not listed here.").arg(findings.size() - most_told));
    }
}

QIcon Algorithm::icon() const {
    return icon_named("nascente");
}

void Algorithm::initAlgorithm(const QVariantMap& /*configuration*/) {
    declare_parameters();
}

QgsProcessingAlgorithm* Algorithm::createInstance() const {
    return make_algorithm(name()).release();
}

void Algorithm::add_dem(bool optional) {
    addParameter(new QgsProcessingParameterMultipleLayers("DEM", i18n("Elevation tiles"),
                                                          compat::raster_source, QVariant(), optional));
}

void Algorithm::add_network() {
    addParameter(new QgsProcessingParameterFile("NETWORK", i18n("Design"), compat::FileBehavior::File,
                                                QString(), QVariant(), false,
                                                i18n("Designs and EPANET files (*.gpkg *.inp *.INP)")));
}

void Algorithm::add_design_output() {
    addParameter(
        new QgsProcessingParameterFileDestination("OUTPUT", i18n("New design"), i18n("Designs (*.gpkg)")));
    auto* open = new QgsProcessingParameterBoolean("OPEN", i18n("Open the new design"), false);
    open->setGuiDefaultValueOverride(true);
    addParameter(open);
}

void Algorithm::add_sheet_output() {
    addParameter(new QgsProcessingParameterFileDestination("SHEET", i18n("Calculation sheet"),
                                                           section_file_filter(), QVariant(), true, false));
}

void Algorithm::add_residents_field() {
    addParameter(new QgsProcessingParameterField(
        "RESIDENTS_FIELD", i18n("Field with the residents"), QVariant(), "HOUSES",
        decltype(QgsProcessingParameterField("").dataType())::Any, false, true));
}

void Algorithm::add_catalog() {
    addParameter(new QgsProcessingParameterFile("CATALOG", i18n("Pipe catalogue, in place of the design's"),
                                                compat::FileBehavior::File, QString(), QVariant(), true,
                                                table_file_filter()));
}

void Algorithm::add_table_output(const char* name, const QString& label, bool optional) {
    addParameter(new QgsProcessingParameterFeatureSink(name, label, compat::table_source, QVariant(),
                                                       optional, !optional));
}

void Algorithm::add_number_output(const char* name, const QString& label) {
    addOutput(new QgsProcessingOutputNumber(name, label));
}

void Algorithm::add_settings(const std::vector<const Setting*>& settings) {
    for (const Setting* setting : settings) {
        auto parameter = parameter_for(*setting);
        QString help = i18n(setting->help);
        if (!setting->fallback.toString().isEmpty()) {
            help += ' ' + i18n("If left out: the design's value, or %1.").arg(setting->fallback.toString());
        }
        // The list shows keys, which scripts rely on.
        for (const Choice& choice : setting->choices)
            help += QStringLiteral(" %1: %2.").arg(choice.key, i18n(choice.label));
        parameter->setHelp(help.trimmed());
        if (setting->advanced) parameter->setFlags(parameter->flags() | compat::advanced_parameter);
        addParameter(parameter.release());
        settings_.push_back(setting);
    }
}

void Algorithm::add_layer(const char* name, const QString& label, const QList<compat::SourceType>& types,
                          bool optional) {
    QList<int> numbers;
    for (const compat::SourceType type : types) numbers << static_cast<int>(type);
    addParameter(new QgsProcessingParameterFeatureSource(name, label, numbers, QVariant(), optional));
}

bool Algorithm::prepareAlgorithm(const QVariantMap& parameters, QgsProcessingContext& context,
                                 QgsProcessingFeedback* /*feedback*/) {
    if (parameterDefinition("DEM") != nullptr) {
        for (const QgsMapLayer* layer : parameterAsLayerList(parameters, "DEM", context)) {
            dem_paths_ << dem_path_of(layer);
            if (!dem_paths_.last().isEmpty()) continue;
            throw QgsProcessingException(
                word({.code = "layer_is_no_dem", .texts = {{"layer", layer->name().toStdString()}}}));
        }
    }
    if (parameterDefinition("NETWORK") != nullptr) {
        network_path_ = parameterAsFile(parameters, "NETWORK", context);
        Session* session = Session::current();
        if (session != nullptr && session->is_open() &&
            QFileInfo(session->design().origin) == QFileInfo(network_path_)) {
            session->sync();
            open_design_ = session->design();
        }
    }
    input_files_ = dem_paths_;
    for (const QgsProcessingParameterDefinition* parameter : parameterDefinitions()) {
        if (parameter->type() == QgsProcessingParameterFile::typeName())
            input_files_ << parameterAsFile(parameters, parameter->name(), context);
        if (parameter->type() != QgsProcessingParameterFeatureSource::typeName()) continue;
        const QgsMapLayer* layer = parameterAsVectorLayer(parameters, parameter->name(), context);
        if (layer != nullptr) input_files_ << file_of(*layer);
        // Such a definition may ask for only some of the rows.
        if (parameters.value(parameter->name()).userType() !=
            qMetaTypeId<QgsProcessingFeatureSourceDefinition>())
            table_files_[parameter->name()] = table_file_of(layer);
    }
    return true;
}

QVariantMap Algorithm::processAlgorithm(const QVariantMap& parameters, QgsProcessingContext& context,
                                        QgsProcessingFeedback* feedback) {
    QgsProcessingFeedback unheard;
    QgsProcessingFeedback& listener = feedback != nullptr ? *feedback : unheard;
    const Progress progress([&listener](double fraction) {
        listener.setProgress(100 * fraction);
        return !listener.isCanceled();
    });
    try {
        return compute({parameters, context, listener, progress});
    } catch (const QgsProcessingException&) {
        throw;
    } catch (...) {
        const Findings findings = findings_of_current_exception();
        throw QgsProcessingException(findings.empty() ? i18n("Cancelled.") : word(findings));
    }
}

QVariantMap Algorithm::postProcessAlgorithm(QgsProcessingContext& /*context*/,
                                            QgsProcessingFeedback* /*feedback*/) {
    if (Session::current() != nullptr && !design_to_open_.isEmpty())
        Session::current()->open(design_to_open_);
    return {};
}

void Algorithm::apply_settings(const Call& call, Settings& settings) const {
    for (const Setting* setting : settings_) {
        const QVariant given = call.parameters.value(setting->key);
        if (compat::is_null(given) || (given.userType() == QMetaType::QString && given.toString().isEmpty()))
            continue;
        if (setting->type == SettingType::number) {
            settings.set(*setting, parameterAsDouble(call.parameters, setting->key, call.context));
        } else if (setting->type == SettingType::text) {
            settings.set(*setting, parameterAsString(call.parameters, setting->key, call.context));
        } else {
            settings.set(
                *setting,
                dynamic_cast<const ChoiceParameter&>(*parameterDefinition(setting->key)).key_of(given));
        }
    }
}

Table Algorithm::catalog_in(const Call& call, const QString& path, const Settings& settings) {
    Findings findings;
    Table catalog = read_catalog(path, settings, &findings);
    call.tell(findings);
    return catalog;
}

Design Algorithm::network(const Call& call) const {
    Findings findings;
    const bool is_inp = network_path_.endsWith(".inp", Qt::CaseInsensitive);
    Design design = open_design_ ? *open_design_
                    : is_inp     ? import_design(network_path_, {}, findings)
                                 : read_design(network_path_);
    call.tell(findings);
    call.tell(catch_up(design));
    Settings settings = design.settings;
    apply_settings(call, settings);
    const QString catalog = parameterDefinition("CATALOG") != nullptr
                                ? parameterAsFile(call.parameters, "CATALOG", call.context)
                                : QString();
    if (settings != design.settings || !dem_paths_.isEmpty() || !catalog.isEmpty()) {
        call.tell(edit_design(design, [&](Design& edited) {
            edited.settings = settings;
            if (!catalog.isEmpty()) edited.tables[table::catalog.name] = catalog_in(call, catalog, settings);
            if (!dem_paths_.isEmpty()) edited.dem_paths = dem_paths_;
        }));
    }
    return design;
}

InputLayer Algorithm::layer(const Call& call, const char* name) const {
    const std::unique_ptr<QgsProcessingFeatureSource> source(
        parameterAsSource(call.parameters, name, call.context));
    if (!source) {
        if (call.parameters.value(name).toString().isEmpty()) return {};
        throw QgsProcessingException(invalidSourceError(call.parameters, name));
    }
    // A pipe of no length is "invalid" to GEOS; we name such features ourselves.
    source->setInvalidGeometryCheck(compat::no_geometry_check);
    return copy_layer(*source);
}

QString Algorithm::output_path(const Call& call, const char* name) const {
    QString path = parameterAsFileOutput(call.parameters, name, call.context);
    for (const QString& input : input_files_) {
        if (input.isEmpty() || path.isEmpty() || QFileInfo(input) != QFileInfo(path)) continue;
        throw InputError(Finding{.code = "output_is_input", .texts = {{"file", path.toStdString()}}});
    }
    return path;
}

QVariant Algorithm::write_table(const Call& call, const char* name, const Table& table,
                                const QgsCoordinateReferenceSystem& crs) const {
    static_cast<void>(output_path(call, name));  // Refuses an input.
    QString destination;
    const std::unique_ptr<QgsFeatureSink> sink(
        parameterAsSink(call.parameters, name, call.context, destination, table.fields, table.geometry, crs));
    if (!sink) return {};
    QgsFeatureList rows = table.rows;
    if (!sink->addFeatures(rows, QgsFeatureSink::FastInsert) || !sink->flushBuffer()) {
        throw QgsProcessingException(writeFeatureError(sink.get(), call.parameters, name));
    }
    return destination;
}

QVariantMap Algorithm::conclude(const Call& call, const Section& section) const {
    call.feedback.pushInfo(section.summary);
    call.tell(section.findings);
    QVariantMap outputs = section.outputs;
    if (const QString path = output_path(call, "SHEET"); !path.isEmpty()) {
        save_section(section, path);
        outputs["SHEET"] = path;
    }
    return outputs;
}

QString Algorithm::write_output(const Call& call, const Design& design) {
    QString path = output_path(call, "OUTPUT");
    call.progress.report(0.95);
    save_design(design, path);
    if (parameterAsBool(call.parameters, "OPEN", call.context)) design_to_open_ = path;
    return path;
}

}  // namespace nascente
