"""Sizes the sample village by each method, opens the sheet, and undoes it in one step."""

from driver import (
    WORK,
    click,
    click_and_name_file,
    enter,
    find,
    idle,
    iface,
    load_sample,
    project,
    screenshot,
    step,
    table,
    until,
    values,
)


def size_with(name):
    before = values(table("links"), "bore_mm")
    assert find(f"nascente_{name}_card").setProperty("collapsed", False)
    yield from idle()
    yield from click(find(f"nascente_{name}"))
    yield from until(lambda: "Cost of the pipes" in find(f"nascente_{name}_summary").text())
    yield from idle()
    assert values(table("links"), "bore_mm") != before
    screenshot(name)
    yield from click(find(f"nascente_{name}_sheet"))
    yield from idle()
    screenshot(f"{name}_sheet", find("nascente_sheet_window"))
    find("nascente_close_sheet").click()
    iface.setActiveLayer(table("links"))
    find("mActionUndo").trigger()
    yield from idle()
    assert values(table("links"), "bore_mm") == before


def stop_a_search():
    before = values(table("links"), "bore_mm")
    find("nascente_least_cost").click()
    yield from until(lambda: "Best cost so far" in find("nascente_least_cost_best").text())
    find("nascente_least_cost_stop").click()
    screenshot("least_cost_running")
    yield from until(lambda: "You stopped" in find("nascente_least_cost_summary").text())
    yield from until(find("nascente_least_cost_stop").parent().isHidden)
    assert values(table("links"), "bore_mm") != before


def scenario():
    layers = yield from load_sample()
    step("Network")
    yield from click_and_name_file("nascente_new", WORK / "Village.gpkg")
    enter("POPULATION", "450")
    project.addMapLayers([layers["pipes"], layers["sources"]])
    yield from idle()
    find("nascente_add_layers").click()
    yield from until(lambda: table("links").featureCount() == layers["pipes"].featureCount())
    step("Sizing")
    enter("EVALUATIONS", "5000")
    yield from size_with("least_cost")
    enter("EVALUATIONS", "1000000000")
    yield from stop_a_search()
    find("mActionUndo").trigger()
    yield from idle()
    yield from size_with("size_by_velocity")
    yield from size_with("sectioning")
