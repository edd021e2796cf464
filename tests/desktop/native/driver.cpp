#include "tests/desktop/native/driver.h"

#include <qgsapplication.h>
#include <qgsmapcanvas.h>
#include <qgstaskmanager.h>

namespace nascente::test {
namespace {

void let_run(int milliseconds) {
    QEventLoop loop;
    QTimer::singleShot(milliseconds, &loop, &QEventLoop::quit);
    loop.exec();
}

void xdotool(const QString& words) {
    QProcess process;
    process.start("xdotool", words.split(' '));
    Driver::until([&] { return process.state() == QProcess::NotRunning; });
    REQUIRE(process.error() == QProcess::UnknownError && process.exitCode() == 0);
    let_run(60);
}

void move_mouse(QPoint place) {
    xdotool(QString("mousemove %1 %2").arg(place.x()).arg(place.y()));
}

}  // namespace

void require(bool holds, const char* condition, int line) {
    if (!holds) throw std::runtime_error("Line " + std::to_string(line) + " requires " + condition);
}

void Driver::until(const std::function<bool()>& condition) {
    const QDeadlineTimer deadline(std::chrono::minutes(4));
    while (!condition()) {
        REQUIRE(!deadline.hasExpired());
        let_run(20);
    }
}

void Driver::idle() const {
    let_run(150);
    until([&] {
        return !iface.mapCanvas()->isDrawing() && QgsApplication::taskManager()->countActiveTasks() == 0;
    });
    let_run(100);
}

void Driver::click(QWidget& widget, QPoint place) const {
    idle();
    for (auto* scroll : find("nascente_dock").findChildren<QScrollArea*>()) {
        if (scroll->isAncestorOf(&widget)) scroll->ensureWidgetVisible(&widget);
    }
    let_run(20);
    move_mouse(widget.mapToGlobal(place.isNull() ? widget.rect().center() : place));
    xdotool("click 1");
    idle();
}

void Driver::move_to(const QgsPointXY& point) const {
    QgsMapCanvas& canvas = *iface.mapCanvas();
    move_mouse(canvas.viewport()->mapToGlobal(
        canvas.getCoordinateTransform()->transform(point).toQPointF().toPoint()));
}

void Driver::click_map(const QgsPointXY& point, int button) const {
    move_to(point);
    xdotool(QString("click %1").arg(button));
    idle();
}

void Driver::drag_map(const QgsPointXY& start, const QgsPointXY& end) const {
    move_to(start);
    xdotool("mousedown 1");
    move_to(end);
    xdotool("mouseup 1");
    idle();
}

void Driver::click_and_name_file(const QString& button, const QString& path) const {
    // The click does not return while the dialog is open.
    QTimer answer;
    QObject::connect(&answer, &QTimer::timeout, [&] {
        auto* dialog = qobject_cast<QFileDialog*>(QApplication::activeModalWidget());
        if (dialog == nullptr) return;
        answer.stop();
        dialog->findChild<QLineEdit*>("fileNameEdit")->setText(path);
        QMetaObject::invokeMethod(dialog, "accept");
    });
    answer.start(200);
    click(find(button));
    until([&] { return QFileInfo::exists(path); });
    idle();
}

void Driver::use(const QString& tool) const {
    const auto& toolbar = find<QToolBar>("nascente_toolbar");
    for (QAction* action : toolbar.actions()) {
        if (action->objectName() == "nascente_" + tool) return click(*toolbar.widgetForAction(action));
    }
    throw std::runtime_error("The toolbar has no " + tool.toStdString());
}

void Driver::step(const QString& title) const {
    auto& tabs = find<QTabWidget>("nascente_steps");
    for (int i = 0; i < tabs.count(); ++i) {
        if (tabs.tabText(i) == title) tabs.setCurrentIndex(i);
    }
    REQUIRE(tabs.tabText(tabs.currentIndex()) == title);
}

void Driver::enter(const QString& key, const QString& text) const {
    auto& field = find<QLineEdit>(key);
    field.selectAll();
    QApplication::postEvent(&field, new QKeyEvent(QEvent::KeyPress, 0, Qt::NoModifier, text));
    QApplication::postEvent(&field, new QKeyEvent(QEvent::KeyPress, Qt::Key_Return, Qt::NoModifier));
    idle();
}

void Driver::screenshot(const QString& name) const {
    idle();
    REQUIRE(iface.mainWindow()->grab().save(pictures.filePath("native_" + name + ".png")));
}

}  // namespace nascente::test
