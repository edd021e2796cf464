"""Opens every panel over a basemap, counts houses, edits and imports a catalogue, and fits pipes."""

import processing
from driver import (
    SAMPLE,
    WORK,
    click,
    enter,
    find,
    findings,
    idle,
    load_sample,
    name_file,
    project,
    screenshot,
    step,
    table,
    until,
    values,
)
from qgis.core import QgsRasterLayer
from qgis.PyQt.QtCore import QTimer
from qgis.PyQt.QtWidgets import QComboBox, QGroupBox, QListWidget, QTableWidget


def open_every_panel_over_a_basemap():
    basemap = QgsRasterLayer(f"type=xyz&url={WORK.as_uri()}/%7Bz%7D/%7Bx%7D/%7By%7D.png", "Basemap", "wms")
    assert basemap.isValid()
    project.addMapLayer(basemap)
    tabs = find("nascente_steps")
    for index in range(tabs.count()):
        tabs.setCurrentIndex(index)
        folded = [card for card in tabs.widget(index).findChildren(QGroupBox) if card.property("collapsed")]
        for card in folded:
            card.setProperty("collapsed", False)
        yield from idle()
        assert tabs.widget(index).isVisible()
        for card in folded:
            card.setProperty("collapsed", True)
    choices = [*tabs.findChildren(QComboBox), *tabs.findChildren(QListWidget)]
    models = [choice.model() for choice in choices]
    offered = [str(model.index(row, 0).data()) for model in models for row in range(model.rowCount())]
    assert any("jacksboro_dem" in name for name in offered)
    assert not any("Basemap" in name for name in offered)
    project.removeMapLayer(basemap)


def scenario():
    layers = yield from load_sample()
    inputs = {
        "PIPES": layers["pipes"],
        "SOURCES": layers["sources"],
        "DEM": [str(SAMPLE / "jacksboro_dem.tif")],
    }
    processing.run(
        "nascente:buildnetwork", inputs | {"OUTPUT": str(WORK / "village.design.gpkg"), "OPEN": True}
    )
    yield from open_every_panel_over_a_basemap()
    step("Network")
    find("nascente_take_houses_card").setProperty("collapsed", False)
    yield from click(find("nascente_take_houses"))
    yield from idle()
    people = sum(house["residents"] or 4 for house in layers["houses"].getFeatures())
    assert find("nascente_demand_summary").text().startswith(f"{people} people")
    enter("GROWTH_RATE", "1,5")
    yield from idle()
    assert abs(sum(values(table("nodes"), "demand_lps").values()) - people * 1.015**20 * 0.005) < 1e-9
    screenshot("demand")

    step("Sizing")
    yield from click(find("nascente_catalog_edit"))
    editor = find("nascente_table_editor")
    bore = editor.findChild(QTableWidget).item(0, 2)
    bore.setText("wide")
    find("nascente_apply_table").click()
    assert "not a number" in find("nascente_table_problem").text()
    yield
    screenshot("catalog", editor)
    bore.setText("27,8")
    find("nascente_apply_table").click()
    yield from idle()
    assert min(values(table("links"), "bore_mm").values()) == 27.8

    find("nascente_set_size").click()
    assert findings()[0].startswith("No pipe is selected")
    table("links").selectByExpression("id = 'P1'")
    find("nascente_count_bend_90").setValue(2)
    for button in ("set_size", "lock", "set_fittings"):
        find(f"nascente_{button}").click()
    pipe = table("links").selectedFeatures()[0]
    assert (pipe["bore_mm"], pipe["locked"], pipe["fittings"]) == (27.8, True, "2 bend_90")
    assert any(finding.startswith("P1 runs at") for finding in findings())
    find("nascente_lock").parent().parent().setProperty("collapsed", False)
    yield from idle()
    screenshot("limits")

    prices = "Preços\r\nMaterial;DN;DI;Preço;Obs\r\nHDPE;32;27,8;6,5;\r\nHDPE;50;44;R$ 1.250;\r\n"
    (WORK / "preços.csv").write_bytes(prices.encode("cp1252"))
    QTimer.singleShot(0, find("nascente_catalog_choose").menu().actions()[-1].trigger)
    yield from name_file(WORK / "preços.csv")
    yield from until(lambda: find("nascente_catalog_note").text().startswith("2 sizes"))
    assert any("not read: Obs" in finding for finding in findings())
