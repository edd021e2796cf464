#include "plugin/processing/algorithm.h"

#include <QFileInfo>

#include <qgsprocessingfeedback.h>
#include <qgsproviderregistry.h>
#include <qgsrasterlayer.h>

#include <ogrsf_frmts.h>

#include "plugin/common/icons.h"
#include "plugin/editing/reconcile.h"
#include "plugin/epanet/exchange.h"
#include "plugin/processing/provider.h"
#include "plugin/report/document.h"
#include "plugin/session/main_thread.h"
#include "plugin/session/session.h"
#include "plugin/store/catalog.h"
#include "plugin/store/file_swap.h"
#include "plugin/store/network_size.h"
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

/// QGIS writes a sink's last rows as it closes the file, and tells nobody if that fails.
void require_rows(const QString& source, std::int64_t count, const QString& path) {
    // Other formats may leave rows out, or cannot be read back.
    static const QStringList checked{"gpkg", "csv", "geojson", "xlsx", "ods"};
    if (!checked.contains(QFileInfo(path).suffix(), Qt::CaseInsensitive)) return;
    const CPLErrorHandlerPusher quiet(CPLQuietErrorHandler);
    const GDALDatasetUniquePtr file(
        GDALDataset::Open(qUtf8Printable(source.section('|', 0, 0)), GDAL_OF_VECTOR));
    std::int64_t found = 0;
    while (file && OGRFeatureUniquePtr(file->GetNextFeature(nullptr, nullptr, nullptr, nullptr))) ++found;
    if (found < count)
        throw InputError(Finding{.code = "file_cut_short", .texts = {{"file", path.toStdString()}}});
}

/// Not a layer in memory or in a database, nor one to be added to a file.
bool is_whole_file(const QString& path, const QgsProcessingOutputLayerDefinition& output) {
    if (output.sink.staticValue() == QgsProcessing::TEMPORARY_OUTPUT || output.useRemapping() ||
        output.createOptions.contains("layerName") || path.contains('|') || path.startsWith("/vsi"))
        return false;
    const QFileInfo file(path);
    return file.exists() ? file.isFile() : file.isAbsolute();
}

/// A model prepares and concludes its steps on its own thread, and the session belongs to the main one.
/// @returns false if the run was cancelled meanwhile.
bool with_session(const QgsProcessingFeedback* feedback, const std::function<void(Session&)>& step) {
    if (Session::current() == nullptr) return true;
    try {
        on_main_thread(Progress([feedback](double /*fraction*/) {
                           return feedback == nullptr || !feedback->isCanceled();
                       }),
                       [&step] {
                           if (Session* session = Session::current()) step(*session);
                       });
    } catch (const Cancelled&) {
        return false;
    }
    return true;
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
    // A run may outlast the plugin's provider, which QGIS deletes at unloading and would still ask for
    // its ID and file formats. Only a copy made to be run has a provider by now.
    static auto* const lasting_provider = new Provider;
    if (provider() != nullptr) setProvider(lasting_provider);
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
                                 QgsProcessingFeedback* feedback) {
    if (parameterDefinition("DEM") != nullptr) {
        for (const QgsMapLayer* layer : parameterAsLayerList(parameters, "DEM", context)) {
            dem_paths_ << dem_path_of(layer);
            if (!dem_paths_.last().isEmpty()) continue;
            throw QgsProcessingException(
                word({.code = "layer_is_no_dem", .texts = {{"layer", layer->name().toStdString()}}}));
        }
    }
    if (parameterDefinition("NETWORK") != nullptr)
        network_path_ = parameterAsFile(parameters, "NETWORK", context);
    input_files_ = dem_paths_;
    QgsProcessingFeedback unheard;
    const Call call{parameters, context, unheard, {}};
    for (const QgsProcessingParameterDefinition* parameter : parameterDefinitions()) {
        if (parameter->type() == QgsProcessingParameterFile::typeName())
            input_files_ << parameterAsFile(parameters, parameter->name(), context);
        if (parameter->type() != QgsProcessingParameterFeatureSource::typeName()) continue;
        const QgsMapLayer* given = parameterAsVectorLayer(parameters, parameter->name(), context);
        if (given == nullptr) continue;
        input_files_ << file_of(*given);
        // Such a definition may ask for only some of the rows.
        if (parameters.value(parameter->name()).userType() !=
            qMetaTypeId<QgsProcessingFeatureSourceDefinition>())
            table_files_[parameter->name()] = table_file_of(given);
        if (given->project() == nullptr || table_files_.value(parameter->name())) continue;
        // One that is over the limit would hold up the window, only to be refused.
        const QByteArray name = parameter->name().toUtf8();
        if (feature_count(call, name.constData()) <= most_design_items)
            copied_layers_.insert(parameter->name(), layer(call, name.constData()));
    }
    return with_session(feedback, [this](Session& session) {
        if (!session.is_open()) return;
        session.sync();
        dock_file_ = session.design().origin;
        dock_has_edits_ = session.has_unsaved_edits();
        if (is_same_file(network_path_, dock_file_)) open_design_ = session.design();
    });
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
                                            QgsProcessingFeedback* feedback) {
    if (!design_to_open_.isEmpty())
        with_session(feedback, [this](Session& session) { session.open(design_to_open_); });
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
    if (copied_layers_.contains(name)) return copied_layers_[name];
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

std::int64_t Algorithm::feature_count(const Call& call, const char* name) const {
    if (copied_layers_.contains(name)) return copied_layers_[name].table.rows.size();
    const std::unique_ptr<QgsProcessingFeatureSource> source(
        parameterAsSource(call.parameters, name, call.context));
    return source ? std::max<std::int64_t>(source->featureCount(), 0) : 0;
}

QString Algorithm::output_path(const Call& call, const char* name) const {
    QString path = parameterAsFileOutput(call.parameters, name, call.context);
    for (const QString& input : input_files_) {
        if (!is_same_file(input, path)) continue;
        throw InputError(Finding{.code = "output_is_input", .texts = {{"file", path.toStdString()}}});
    }
    if (dock_has_edits_ && is_same_file(path, dock_file_))
        throw InputError(Finding{.code = "file_in_use", .texts = {{"file", path.toStdString()}}});
    return path;
}

QVariant Algorithm::write_table(const Call& call, const char* name, const Table& table,
                                const QgsCoordinateReferenceSystem& crs) const {
    const auto fill = [&](const QVariantMap& parameters) -> QVariant {
        QString destination;
        const std::unique_ptr<QgsFeatureSink> sink(
            parameterAsSink(parameters, name, call.context, destination, table.fields, table.geometry, crs));
        if (!sink) return {};
        QgsFeatureList rows = table.rows;
        if (!sink->addFeatures(rows, QgsFeatureSink::FastInsert) || !sink->flushBuffer())
            throw QgsProcessingException(writeFeatureError(sink.get(), call.parameters, name));
        return destination;
    };
    const QString path = output_path(call, name);
    const QVariant given = call.parameters.value(name);
    auto definition = given.userType() == qMetaTypeId<QgsProcessingOutputLayerDefinition>()
                          ? given.value<QgsProcessingOutputLayerDefinition>()
                          : QgsProcessingOutputLayerDefinition(given.toString());
    if (!is_whole_file(path, definition)) return fill(call.parameters);

    QString destination;
    replace_file(path, [&](const QString& draft) {
        QVariantMap parameters = call.parameters;
        definition.sink = QgsProperty::fromValue(draft);
        parameters[name] = QVariant::fromValue(definition);
        destination = fill(parameters).toString();
        require_rows(destination, table.rows.size(), path);
        auto to_load = call.context.layersToLoadOnCompletion();
        const QString drafted = destination;
        destination.replace(draft, path);
        if (to_load.contains(drafted)) to_load.insert(destination, to_load.take(drafted));
        call.context.setLayersToLoadOnCompletion(to_load);
    });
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

QString Algorithm::write_output(const Call& call, const Design& design, const MoreRows& more) {
    QString path = output_path(call, "OUTPUT");
    call.progress.report(0.95);
    save_design(design, path, more);
    // Or the dock would go on showing a design that its file no longer holds.
    const bool was_open = is_same_file(path, dock_file_);
    if (was_open || parameterAsBool(call.parameters, "OPEN", call.context)) design_to_open_ = path;
    return path;
}

}  // namespace nascente
