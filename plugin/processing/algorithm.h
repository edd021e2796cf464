#pragma once

#include <QSet>
#include <functional>
#include <optional>

#include <qgsprocessingalgorithm.h>

#include "core/common/progress.h"
#include "plugin/editing/from_layers.h"
#include "plugin/processing/inputs.h"
#include "plugin/sheets/document/section.h"
#include "plugin/store/design_file.h"

namespace nascente {

/// One run of an algorithm.
struct Call {
    const QVariantMap& parameters;  ///< Strict: see `strict_values`.
    QgsProcessingContext& context;
    QgsProcessingFeedback& feedback;
    Progress progress;
    mutable QSet<QString> told;

    /// Words the findings into the log, each once, and many of a kind as one line.
    void tell(const Findings& findings) const;
};

/// The base of every algorithm. It reads the values, the inputs and the open design before the run, and
/// turns InputError into a message.
class Algorithm : public QgsProcessingAlgorithm {
public:
    struct About {
        const char* name;  ///< Never changes.
        const char* title;
        const char* group;
        const char* help;
    };

    explicit Algorithm(About about) : about_(about) {}

    QString name() const final { return about_.name; }
    QString displayName() const final { return i18n(about_.title); }
    QString group() const final { return i18n(about_.group); }
    QString groupId() const final { return QString(about_.group).toLower(); }
    QString shortHelpString() const final { return i18n(about_.help); }
    QIcon icon() const final;
    bool checkParameterValues(const QVariantMap& parameters, QgsProcessingContext& context,
                              QString* message = nullptr) const final;

protected:
    virtual void declare_parameters() = 0;
    /// May run on a worker thread.
    virtual QVariantMap compute(const Call& call) = 0;

    /// `DEM`, a list of rasters.
    void add_dem(bool optional = false);
    /// `NETWORK`.
    void add_network();
    /// `ASSET`, the ID of the source, main or tank that is meant. The values of the run are its own.
    void add_asset();
    [[nodiscard]] QString asset(const Call& call) const;
    /// `EXISTING`, a flag.
    void add_existing_flag();
    /// `OUTPUT`, a design, and `OPEN`.
    void add_design_output();
    /// `SHEET`, an optional file for the calculation's sheet.
    void add_sheet_output();
    /// `CATALOG`, an optional file that takes the place of the design's catalogue.
    void add_catalog();
    /// `PRICE_TABLE`, an optional file for `priced_network`, and the settings of a budget.
    void add_budget_inputs();
    /// `RESIDENTS_FIELD`, an optional field of `HOUSES`.
    void add_residents_field();
    /// A sink for `write_table`.
    void add_table_output(const char* name, const QString& label, bool optional = false);
    void add_number_output(const char* name, const QString& label);
    /// Optional parameters; one that is left out keeps the design's value, or the default.
    void add_settings(const std::vector<const Setting*>& settings);
    /// Folds away every input but these.
    void keep_in_view(const QStringList& names);
    void add_layer(const char* name, const QString& label, const QList<compat::SourceType>& types,
                   bool optional = false);

    [[nodiscard]] const QStringList& dem_paths() const { return inputs_->dem_paths(); }
    /// The design in `NETWORK` with its unsaved edits, and with the settings, `CATALOG` and `DEM` of this
    /// run.
    [[nodiscard]] Design network(const Call& call) const;
    /// The CSV file or sheet behind a layer parameter, if the layer is no more than that.
    [[nodiscard]] std::optional<TableFile> table_file(const char* name) const {
        return inputs_->table_file(name);
    }
    /// The same with the prices of `PRICE_TABLE`. `update` gets the sheet of that, if there is one.
    [[nodiscard]] Design priced_network(const Call& call, Section* update = nullptr) const;
    /// Reads a catalogue, and tells what was assumed or passed over.
    [[nodiscard]] static Table catalog_in(const Call& call, const QString& path, const Settings& settings);
    void apply_settings(const Call& call, Settings& settings) const;
    /// With no rows if it is optional and left out.
    [[nodiscard]] InputLayer layer(const Call& call, const char* name) const;
    /// The number of its features, without reading them; 0 if that is not known.
    [[nodiscard]] std::int64_t feature_count(const char* name) const { return inputs_->feature_count(name); }
    /// The path of a file output. @throws InputError if that is the file under the dock's unsaved edits.
    [[nodiscard]] QString output_path(const Call& call, const char* name) const;
    /// For a file that goes into an output folder. @throws InputError if it is an input.
    void require_free(const QString& path) const;
    /// Fills a sink, and returns its destination; null if it is optional and left out.
    QVariant write_table(const Call& call, const char* name, const Table& table, const Crs& crs = {}) const;
    /// Logs the summary and findings, writes `SHEET` if it is asked for, and returns the outputs.
    [[nodiscard]] QVariantMap conclude(const Call& call, const Section& section) const;
    /// Writes `OUTPUT`, and returns its path.
    QString write_output(const Call& call, const Design& design, const MoreRows& more = {});

private:
    void initAlgorithm(const QVariantMap& configuration) final;
    QgsProcessingAlgorithm* createInstance() const final;
    bool prepareAlgorithm(const QVariantMap& parameters, QgsProcessingContext& context,
                          QgsProcessingFeedback* feedback) final;
    QVariantMap processAlgorithm(const QVariantMap& parameters, QgsProcessingContext& context,
                                 QgsProcessingFeedback* feedback) final;
    QVariantMap postProcessAlgorithm(QgsProcessingContext& context, QgsProcessingFeedback* feedback) final;

    About about_;
    std::vector<const Setting*> settings_;
    QVariantMap values_;
    std::optional<Inputs> inputs_;
    Findings input_findings_;
    std::vector<ChosenOperation> operations_;
    QString network_path_;
    std::optional<Design> open_design_;
    QString dock_file_;  ///< Of the design that is open in the dock.
    bool dock_has_edits_ = false;
    QString design_to_open_;
};

}  // namespace nascente
