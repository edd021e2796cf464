#pragma once

#include <memory>
#include <optional>

#include <qgsprocessingalgorithm.h>

#include "plugin/editing/from_layers.h"
#include "plugin/store/table_layer.h"

class QgsAbstractFeatureSource;

namespace nascente {

/// A list of rasters that also takes the archives which QGIS cannot open, and paths with `|` options.
class DemParameter final : public QgsProcessingParameterMultipleLayers {
public:
    using QgsProcessingParameterMultipleLayers::QgsProcessingParameterMultipleLayers;

    QgsProcessingParameterDefinition* clone() const override { return new DemParameter(*this); }
    bool checkValueIsAcceptable(const QVariant& value, QgsProcessingContext* context) const override;
};

/// The files and layers of one run, however each was given. They are opened once, on the thread that
/// prepares the run, so that it outlasts their removal from the project.
class Inputs {
public:
    /// A file that the run reads.
    struct File {
        QString path;
        QString table;  ///< Empty if it may be any of them.
    };

    /// `values` are strict. @throws InputError for one that cannot be opened.
    Inputs(const QgsProcessingAlgorithm& algorithm, const QVariantMap& values, QgsProcessingContext& context,
           Findings& findings);

    [[nodiscard]] const QStringList& dem_paths() const { return dem_paths_; }
    [[nodiscard]] const std::vector<File>& files() const { return files_; }
    /// With no rows if it was left out. Any thread may call it.
    [[nodiscard]] InputLayer layer(const QString& name) const;
    /// Without reading them; 0 if that is not known.
    [[nodiscard]] std::int64_t feature_count(const QString& name) const { return layers_.value(name).count; }
    /// The CSV file or sheet behind a layer, if the layer is no more than that.
    [[nodiscard]] std::optional<TableFile> table_file(const QString& name) const {
        return layers_.value(name).table_file;
    }

private:
    struct Layer {
        InputLayer copy;
        std::shared_ptr<QgsAbstractFeatureSource> unread;  ///< The rows, if `copy` has none yet.
        std::int64_t count = 0;
        std::optional<TableFile> table_file;
        QList<compat::GeometryType> shapes;  ///< That the parameter takes; none for a table.
    };

    void add_dem(const QVariant& value, QgsProcessingContext& context);
    void add_layer(const QgsProcessingParameterFeatureSource& parameter, QVariant value,
                   QgsProcessingContext& context, Findings& findings);

    QStringList dem_paths_;
    std::vector<File> files_;
    QMap<QString, Layer> layers_;
};

}  // namespace nascente
