#pragma once

#include <QtWidgets>
#include <functional>
#include <stdexcept>

#include <qgisinterface.h>
#include <qgspointxy.h>

#define REQUIRE(condition) nascente::test::require(condition, #condition, __LINE__)

namespace nascente::test {

void require(bool holds, const char* condition, int line);

/// What driver.py is to a QGIS with Python. QGIS's event loop runs while it waits, and the mouse is
/// the X server's own, moved by xdotool.
class Driver {
public:
    explicit Driver(QgisInterface& host) : iface(host) {}

    template <class Object = QWidget>
    [[nodiscard]] Object& find(const QString& name) const {
        auto* found = iface.mainWindow()->findChild<Object*>(name);
        if (found == nullptr) throw std::runtime_error("The window has no " + name.toStdString());
        return *found;
    }

    static void until(const std::function<bool()>& condition);
    void idle() const;
    void click(QWidget& widget, QPoint place = {}) const;
    void click_map(const QgsPointXY& point, int button = 1) const;
    void drag_map(const QgsPointXY& start, const QgsPointXY& end) const;
    void click_and_name_file(const QString& button, const QString& path) const;
    void use(const QString& tool) const;
    void step(const QString& title) const;
    void enter(const QString& key, const QString& text) const;
    void screenshot(const QString& name) const;

    QgisInterface& iface;
    const QDir work{qEnvironmentVariable("NASCENTE_WORK")};
    const QDir pictures{qEnvironmentVariable("NASCENTE_SCREENSHOTS")};

private:
    void move_to(const QgsPointXY& point) const;
};

void trace_solve_and_print(const Driver& driver);

}  // namespace nascente::test
