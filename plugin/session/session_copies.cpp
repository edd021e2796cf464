// The session's ways to keep its edits when the design's own file cannot take them.

#include <QDateTime>
#include <QDir>
#include <QFileInfo>
#include <QScopedValueRollback>

#include <qgsapplication.h>
#include <qgsmessagelog.h>

#include "plugin/common/wording/wording.h"
#include "plugin/session/layer_io.h"
#include "plugin/session/session.h"
#include "plugin/sheets/styles/styles.h"
#include "plugin/store/file_swap.h"

namespace nascente {

bool Session::save_as(const QString& path) {
    if (!is_open() || is_same_file(path, design_.origin)) return save();
    sync();
    return attempt([&] {
        read_layers(*layers_->nodes(), *layers_->links(), saved_.nodes, design_);
        save_design(design_, path);
        {
            const QScopedValueRollback guard(writing_, true);
            for (QgsVectorLayer* layer : {layers_->nodes(), layers_->links()}) layer->rollBack();
        }
        attach(path);
    });
}

void Session::save_or_rescue() {
    if (save()) return;
    const QString name = QFileInfo(design_.origin).completeBaseName() +
                         QDateTime::currentDateTime().toString("_yyyy-MM-dd_HHmmss") + ".gpkg";
    const QString copy = QDir(QgsApplication::qgisSettingsDirPath()).filePath("nascente_rescued/" + name);
    Findings told = action_findings_;
    if (attempt([&] { save_design(design_, copy); })) {
        told.push_back({.code = "design_rescued", .texts = {{"file", copy.toStdString()}}});
    } else {
        append(told, action_findings_);
    }
    // The dock is gone by now.
    QgsMessageLog::logMessage(word(told), "Nascente", Qgis::MessageLevel::Critical);
}

}  // namespace nascente
