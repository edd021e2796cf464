#include "plugin/processing/algorithm.h"

#include <QFileInfo>

#include <qgsprocessingfeedback.h>

#include "plugin/common/icons.h"
#include "plugin/common/main_thread.h"
#include "plugin/common/wording/wording.h"
#include "plugin/editing/reconcile.h"
#include "plugin/processing/overwrites.h"
#include "plugin/processing/parameters.h"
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

}  // namespace

void Call::tell(const Findings& findings) const {
    for (const Findings& kind : by_kind(findings)) {
        // A line can stand for others only where it names their nodes and links.
        constexpr std::size_t most_of_a_kind = 30;
        const bool are_named = !kind.back().nodes.empty() || !kind.back().links.empty();
        const std::size_t shown =
            are_named && kind.size() > few_findings ? 1 : std::min(kind.size(), most_of_a_kind);
        for (std::size_t i = 0; i < shown; ++i) {
            QString line = word(kind[i].severity) + ": " + word(kind[i]);
            if (i + 1 == shown && shown < kind.size())
                line += ' ' + word_others(std::span(kind).subspan(shown));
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
    addParameter(catalog_parameter().release());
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
        const auto* choice =
            dynamic_cast<const QgsProcessingParameterEnum*>(parameterDefinition(setting->key));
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
