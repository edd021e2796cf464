"""Follows the tutorial on standposts: a profile, a proposal, a standpost that is moved, and the report."""

from driver import (
    SAMPLE,
    WORK,
    canvas,
    click,
    click_and_name_file,
    click_map,
    find,
    idle,
    move_to,
    named,
    project,
    screenshot,
    show_card,
    step,
    table,
    until,
    use,
    values,
)
from qgis.core import QgsPointXY, QgsRasterLayer, QgsVectorLayer


def standposts():
    return {node["id"]: node.geometry().asPoint() for node in table("nodes").getFeatures() if node["taps"]}


def walks():
    return [house["walk_m"] for house in named("Houses").getFeatures()]


def scenario():
    copy = WORK / "spring_village.gpkg"
    copy.write_bytes((SAMPLE / copy.name).read_bytes())
    project.addMapLayer(QgsRasterLayer(str(SAMPLE / "jacksboro_dem.tif"), "jacksboro_dem"))
    houses, springs = (QgsVectorLayer(f"{copy}|layername={name}", name) for name in ("houses", "springs"))
    project.addMapLayers([houses, springs])
    yield from idle()
    project.setCrs(houses.crs())
    extent = houses.extent()
    extent.scale(1.25)
    canvas.setExtent(extent)
    canvas.refresh()

    step("Terrain")
    next(one for one in find("nascente_profile_choose").menu().actions() if one.text() == "UNHCR").trigger()
    yield from until(lambda: "20 L a person" in find("nascente_profile_note").text())
    yield from idle()
    screenshot("standposts_profile")

    step("Sites")
    assert find("nascente_site_sources").currentText().startswith("springs")
    yield from click_and_name_file("nascente_system", WORK / "Springs.gpkg")
    yield from until(lambda: find("nascente_alternatives").columnCount() > 0)
    yield from show_card("standposts")
    assert "pump" not in values(table("links"), "kind").values()
    assert max(walks()) <= 200
    screenshot("standposts")
    yield from click(find("nascente_standposts_sheet"))
    yield from until(lambda: find("nascente_sheet_window").isVisible())
    yield from idle()
    screenshot("standposts_sheet", find("nascente_sheet_window"))
    find("nascente_close_sheet").click()

    before = walks()
    name, place = max(standposts().items(), key=lambda post: post[1].x())
    aside = QgsPointXY(place.x() - 40, place.y() + 150)
    step("Network")
    yield from use("standpost")
    yield from click_map(place)
    yield from move_to(aside)
    yield from until(lambda: "The mean walk would be" in find("nascente_standpost_legend").text())
    screenshot("standposts_moving")
    yield from click_map(aside)
    yield from until(lambda: standposts()[name].distance(aside) < 10 and walks() != before)
    yield from idle()
    find("mActionUndo").trigger()
    yield from until(lambda: standposts()[name] == place)

    step("Publish")
    yield from show_card("bill")
    assert "USD" in find("nascente_bill_summary").text()
    yield from click_and_name_file("nascente_save_report", WORK / "report.pdf")
    yield from until((WORK / "report.pdf").exists)
