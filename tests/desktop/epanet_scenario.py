"""Opens an EPANET file, changes a control and a name, and hands it back."""

from driver import (
    SAMPLE,
    WORK,
    canvas,
    click,
    click_and_name_file,
    find,
    idle,
    name_file,
    screenshot,
    step,
    table,
    until,
    values,
)
from qgis.PyQt.QtWidgets import QPlainTextEdit


def scenario():
    step("Network")
    find("nascente_import_inp").parent().parent().setProperty("collapsed", False)
    yield from click(find("nascente_import_inp"))
    yield from name_file(SAMPLE.parent / "tests/reference/every_element.inp")
    yield from name_file(WORK / "utility.gpkg")
    yield from until(find("nascente_export_inp").isEnabled)
    yield from idle()
    assert values(table("links"), "valve_type")["V4"] == "fcv"
    assert canvas.extent().contains(table("nodes").extent())

    find("nascente_controls").parent().parent().setProperty("collapsed", False)
    yield from click(find("nascente_controls"))
    editor = find("nascente_logic_editor")
    text = editor.findChild(QPlainTextEdit)
    text.appendPlainText("LINK P9 CLOSED AT TIME 3")
    find("nascente_apply_logic").click()
    assert find("nascente_logic_problem").text().startswith("Line 5")
    yield
    screenshot("epanet_controls", editor)
    text.setPlainText(text.toPlainText().replace("P9", "P6"))
    find("nascente_apply_logic").click()
    yield from idle()
    screenshot("epanet")

    links = table("links")
    pipe = next(links.getFeatures("id = 'P6'"))
    links.changeAttributeValue(pipe.id(), links.fields().indexOf("id"), "Bypass")
    yield from click_and_name_file("nascente_export_inp", WORK / "back.inp")
    assert "LINK Bypass CLOSED AT TIME 3:00" in (WORK / "back.inp").read_text()

    # Five junctions at 95 m, under a head of 100 m.
    low = "".join(f"[JUNCTIONS]\nJ{n} 95 1\n[PIPES]\nP{n} R J{n} 10 100 140\n" for n in range(1, 6))
    (WORK / "low.inp").write_text(f"[OPTIONS]\nUNITS LPS\n[RESERVOIRS]\nR 100\n{low}")
    links.commitChanges()
    yield from click(find("nascente_import_inp"))
    yield from name_file(WORK / "low.inp")
    yield from name_file(WORK / "low.gpkg")
    listed = find("nascente_findings")
    yield from until(lambda: listed.count() and "Others like it: 4. Click" in listed.item(0).text())
    yield from idle()
    folded = listed.count()
    listed.itemClicked.emit(listed.item(0))
    yield from until(lambda: listed.count() == folded + 4)
