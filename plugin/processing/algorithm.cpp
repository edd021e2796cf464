#include "plugin/processing/algorithm.h"

#include <QFileInfo>

#include <qgsprocessingfeedback.h>

#include <ogrsf_frmts.h>

#include "plugin/common/icons.h"
#include "plugin/common/main_thread.h"
#include "plugin/common/wording/wording.h"
#include "plugin/editing/reconcile.h"
#include "plugin/processing/overwrites.h"
#include "plugin/processing/provider.h"
#include "plugin/processing/values.h"
#include "plugin/session/session.h"
#include "plugin/sheets/budget/budget_sheet.h"
#include "plugin/sheets/document/document.h"
#include "plugin/sheets/epanet/exchange.h"
#include "plugin/sheets/styles/styles.h"
#include "plugin/sheets/terrain/dem_layer.h"
#include "plugin/store/asset_values.h"
#include "plugin/store/catalog.h"
#include "plugin/store/file_swap.h"
#include "plugin/store/settings/budget_settings.h"
#include "plugin/store/source_files.h"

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
        throw InputError(Finding{.code = code::file_cut_short, .texts = {{"file", path.toStdString()}}});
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

/// Gives QGIS whatever `work` throws as a message.
template <class Work>
auto worded(const Work& work) {
    try {
        return work();
    } catch (const QgsProcessingException&) {
        throw;
    } catch (...) {
        const Findings findings = findings_of_current_exception();
        throw QgsProcessingException(findings.empty() ? i18n("Cancelled.") : word(findings));
    }
}

/// In the desktop a sink's layer may join the project, and so its CRS must be the main thread's.
QgsCoordinateReferenceSystem crs_for_sink(const Crs& crs, const Progress& progress) {
    if (Session::current() == nullptr) return crs.to_qgis_without_desktop();
    QgsCoordinateReferenceSystem made;
    on_main_thread(progress.part(1, 1), [&] { made = crs.to_qgis(); });
    return made;
}

}  // namespace

void Call::tell(const Findings& findings) const {
    for (const Findings& kind : by_kind(findings)) {
        const bool are_many = kind.size() > few_findings;
        for (std::size_t i = 0; i < (are_many ? 1 : kind.size()); ++i) {
            const QString line =
                word(kind[i].severity) + ": " + word(kind[i]) +
                (are_many ? ' ' + i18n("Others like it: %1.").arg(kind.size() - 1) : QString());
            if (told.contains(line)) continue;
            told << line;
            kind[i].severity <= Severity::warning ? feedback.pushWarning(line) : feedback.pushInfo(line);
        }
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
    addParameter(
        new DemParameter("DEM", i18n("Elevation tiles"), compat::raster_source, QVariant(), optional));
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
    auto* catalog =
        new CatalogParameter("CATALOG", i18n("Pipe catalogue, in place of the design's"),
                             compat::FileBehavior::File, QString(), QVariant(), true, table_file_filter());
    QStringList keys;
    for (const Choice& shipped : shipped_catalogs())
        keys << QStringLiteral("%1 (%2)").arg(shipped.key, i18n(shipped.label));
    catalog->setHelp(i18n("A file, or one of: %1.").arg(keys.join("; ")));
    addParameter(catalog);
}

void Algorithm::add_budget_inputs() {
    addParameter(new QgsProcessingParameterFile("PRICE_TABLE", i18n("Prices by code, such as SINAPI's sheet"),
                                                compat::FileBehavior::File, QString(), QVariant(), true,
                                                table_file_filter()));
    add_settings(setting::budget_settings());
}

Design Algorithm::priced_network(const Call& call, Section* update) const {
    Design design = network(call);
    const QString path = parameterAsFile(call.parameters, "PRICE_TABLE", call.context);
    if (path.isEmpty()) return design;
    const Section section = update_prices(design, path);
    call.feedback.pushInfo(section.summary);
    call.tell(section.findings);
    if (update != nullptr) *update = section;
    return design;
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

void Algorithm::keep_in_view(const QStringList& names) {
    for (const QgsProcessingParameterDefinition* parameter : parameterDefinitions()) {
        if (names.contains(parameter->name()) || parameter->isDestination()) continue;
        // QGIS gives no other way to one that it owns.
        std::unique_ptr<QgsProcessingParameterDefinition> folded(parameter->clone());
        folded->setFlags(folded->flags() | compat::advanced_parameter);
        removeParameter(folded->name());
        addParameter(folded.release());
    }
}

void Algorithm::add_layer(const char* name, const QString& label, const QList<compat::SourceType>& types,
                          bool optional) {
    QList<int> numbers;
    for (const compat::SourceType type : types) numbers << static_cast<int>(type);
    addParameter(new QgsProcessingParameterFeatureSource(name, label, numbers, QVariant(), optional));
}

bool Algorithm::checkParameterValues(const QVariantMap& parameters, QgsProcessingContext& context,
                                     QString* message) const {
    try {
        Findings told_by_the_run;
        return QgsProcessingAlgorithm::checkParameterValues(
            strict_values(*this, parameters, context, told_by_the_run), context, message);
    } catch (const InputError& error) {
        if (message != nullptr) *message = word(error.findings());
        return false;
    }
}

bool Algorithm::prepareAlgorithm(const QVariantMap& parameters, QgsProcessingContext& context,
                                 QgsProcessingFeedback* feedback) {
    worded([&] {
        values_ = strict_values(*this, parameters, context, input_findings_);
        inputs_.emplace(*this, values_, context, input_findings_);
        require_separate_outputs(*this, values_, context, inputs_->files());
    });
    operations_ = operations_of(context.transformContext());
    network_path_ = values_.value("NETWORK").toString();
    return with_session(feedback, [this](Session& session) {
        if (!session.is_open()) return;
        session.sync();
        dock_file_ = session.design().origin;
        dock_has_edits_ = session.has_unsaved_edits();
        if (is_same_file(network_path_, dock_file_)) open_design_ = session.design();
    });
}

QVariantMap Algorithm::processAlgorithm(const QVariantMap& /*parameters*/, QgsProcessingContext& context,
                                        QgsProcessingFeedback* feedback) {
    QgsProcessingFeedback unheard;
    QgsProcessingFeedback& listener = feedback != nullptr ? *feedback : unheard;
    const Progress progress([&listener](double fraction) {
        listener.setProgress(100 * fraction);
        return !listener.isCanceled();
    });
    const OperationScope scope(operations_);
    const Call call{values_, context, listener, progress};
    call.tell(input_findings_);
    return worded([&] { return compute(call); });
}

QVariantMap Algorithm::postProcessAlgorithm(QgsProcessingContext& /*context*/,
                                            QgsProcessingFeedback* feedback) {
    if (!design_to_open_.isEmpty())
        with_session(feedback, [this](Session& session) { session.open(design_to_open_); });
    return {};
}

void Algorithm::apply_settings(const Call& call, Settings& settings) const {
    for (const Setting* setting : settings_) {
        if (!call.parameters.contains(setting->key)) continue;
        const QVariant given = call.parameters[setting->key];
        const auto* choice = dynamic_cast<const ChoiceParameter*>(parameterDefinition(setting->key));
        settings.set(*setting, choice != nullptr ? choice->options().at(given.toInt()) : given);
    }
}

Table Algorithm::catalog_in(const Call& call, const QString& path, const Settings& settings) {
    Findings findings;
    Table catalog = read_catalog(path, settings, &findings);
    call.tell(findings);
    return catalog;
}

void Algorithm::add_asset() {
    addParameter(new QgsProcessingParameterString("ASSET", i18n("Its ID, where there are several"),
                                                  QVariant(), false, true));
}

QString Algorithm::asset(const Call& call) const {
    return parameterDefinition("ASSET") != nullptr
               ? parameterAsString(call.parameters, "ASSET", call.context).trimmed()
               : QString();
}

void Algorithm::add_existing_flag() {
    addParameter(new QgsProcessingParameterBoolean("EXISTING", i18n("It is all existing"), false, true));
}

Design Algorithm::network(const Call& call) const {
    Findings findings;
    const bool is_inp = network_path_.endsWith(".inp", Qt::CaseInsensitive);
    Design design = open_design_ ? *open_design_
                    : is_inp     ? import_design(network_path_, {}, findings)
                                 : read_design(network_path_);
    std::vector<Inputs::File> tiles;
    for (const QString& path : design.dem_paths) {
        for (const QString& file : files_behind(dem_file(path))) tiles.push_back({file});
    }
    require_separate_outputs(*this, call.parameters, call.context, tiles);
    call.tell(findings);
    call.tell(catch_up(design));
    Settings settings = design.settings;
    apply_settings(call, settings);
    const QString catalog = parameterDefinition("CATALOG") != nullptr
                                ? parameterAsFile(call.parameters, "CATALOG", call.context)
                                : QString();
    std::vector<NodeRecord> nodes = design.nodes;
    for (const AssetValue& value : asset_values()) {
        if (call.parameters.contains(value.setting->key) && std::ranges::count(settings_, value.setting) > 0)
            give_passed_value(value, asset(call), design.settings, settings, nodes);
    }
    if (settings != design.settings || nodes != design.nodes || !dem_paths().isEmpty() ||
        !catalog.isEmpty()) {
        call.tell(edit_design(design, [&](Design& edited) {
            edited.settings = settings;
            edited.nodes = nodes;
            if (!catalog.isEmpty()) edited.tables[table::catalog.name] = catalog_in(call, catalog, settings);
            if (!dem_paths().isEmpty()) edited.dem_paths = dem_paths();
        }));
    }
    return design;
}

InputLayer Algorithm::layer(const Call& call, const char* name) const {
    InputLayer layer = inputs_->layer(name);
    call.tell(layer.findings);
    return layer;
}

QString Algorithm::output_path(const Call& call, const char* name) const {
    QString path = parameterAsFileOutput(call.parameters, name, call.context);
    if (dock_has_edits_ && is_same_file(path, dock_file_))
        throw InputError(Finding{.code = "file_in_use", .texts = {{"file", path.toStdString()}}});
    return path;
}

void Algorithm::require_free(const QString& path) const {
    require_not_input(path, inputs_->files());
}

QVariant Algorithm::write_table(const Call& call, const char* name, const Table& table,
                                const Crs& crs) const {
    const auto fill = [&](const QVariantMap& parameters) -> QVariant {
        QString destination;
        const std::unique_ptr<QgsFeatureSink> sink(parameterAsSink(parameters, name, call.context,
                                                                   destination, table.fields, table.geometry,
                                                                   crs_for_sink(crs, call.progress)));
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
        try {
            destination = fill(parameters).toString();
        } catch (const QgsProcessingException& error) {
            throw InputError(
                Finding{.code = code::file_unwritable,
                        .texts = {{"file", draft.toStdString()}, {"cause", error.what().toStdString()}}});
        }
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
