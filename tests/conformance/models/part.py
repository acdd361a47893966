"""A drilled cylinder for FreeCAD, in a window of a fixed size."""
import FreeCAD
import FreeCADGui
import Part

window = FreeCADGui.getMainWindow()
window.showNormal()
window.resize(800, 600)
document = FreeCAD.newDocument()
Part.show(Part.makeCylinder(8, 6).cut(Part.makeCylinder(3, 6)))
document.recompute()
view = FreeCADGui.activeDocument().activeView()
view.viewIsometric()
view.fitAll()
