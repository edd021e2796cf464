"""Adds a well, a booster and a second tank to an existing network, and reads each asset in the dock."""

from driver import (
    canvas,
    click,
    click_map,
    enter,
    find,
    findings,
    idle,
    load_sample,
    screenshot,
    start_village,
    table,
    until,
    use,
    values,
)
from qgis.core import QgsPointXY


def summary():
    return find("nascente_chosen_asset_summary").text()


def listed():
    assets = find("nascente_assets")
    return [assets.item(row).text() for row in range(1, assets.count())]


def trace(*points, ends_free=False):
    yield from use("pipe")
    for point in points:
        yield from click_map(point)
    if ends_free:
        yield from click_map(points[-1], 3)


def scenario():
    layers = yield from load_sample()
    tank = next(layers["sources"].getFeatures()).geometry().asPoint()
    find("nascente_layers_existing").setChecked(True)
    yield from start_village(layers, 450)
    assert all(values(table("links"), "existing").values())
    canvas.setCenter(tank)
    canvas.refresh()
    yield from idle()

    def near(east, north):
        return QgsPointXY(tank.x() + east, tank.y() + north)

    well, second = near(-250, 150), near(150, 300)
    yield from use("well")
    yield from click_map(well)
    enter("NEW_TANK_LEVEL", "15")
    yield from use("tank")
    yield from click_map(second)
    yield from trace(second, near(350, 300), ends_free=True)
    find("NEW_PIPE_SERVES").click()
    yield from trace(well, tank)
    yield from trace(tank, second)
    yield from use("booster")
    yield from click_map(near(30, 60))

    yield from use("asset")
    yield from click_map(well)
    yield from until(lambda: find("nascente_assets").currentRow() == 1)
    yield from until(lambda: "is not known" in summary())
    assert not find("nascente_source_card").isVisible()
    for field, text in (("yield_lps", "3"), ("dynamic_depth_m", "40"), ("static_depth_m", "55")):
        enter(f"nascente_asset_{field}", text)
        yield from idle()
    assert any("dynamic_depth_m" in finding for finding in findings())
    enter("nascente_asset_static_depth_m", "12")
    yield from until(lambda: "The measured yield is 3.000 L/s" in summary())
    screenshot("assets_well")

    find("nascente_works").click()
    yield from until(lambda: "ETA1" in values(table("nodes"), "kind"))
    yield from idle()
    assert [name.split()[0] for name in listed()] == (
        ["Well", "Submersible", "Main", "Chlorination", "Storage", "Main", "Booster", "Main", "Storage"]
    ), listed()
    yield from click_map(second)
    yield from until(lambda: "so a tank of" in summary())
    assert "sized" in find("nascente_asset_volume_m3").placeholderText()
    enter("nascente_asset_volume_m3", "0.5")
    yield from until(lambda: "holds 0.5 m³ and needs" in summary())
    yield from idle()
    screenshot("assets_tank")
    yield from click(find("nascente_chosen_asset_sheet"))
    yield from until(lambda: find("nascente_sheet_window").isVisible())
    find("nascente_close_sheet").click()
