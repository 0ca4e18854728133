"""Reads a VTU or PVTU file with VTK itself and prints what it found as JSON."""
import json
import sys

from vtkmodules.vtkCommonDataModel import vtkTetra
from vtkmodules.vtkFiltersVerdict import vtkMeshQuality
from vtkmodules.vtkIOXML import vtkXMLPUnstructuredGridReader, vtkXMLUnstructuredGridReader

reader = vtkXMLPUnstructuredGridReader() if sys.argv[1].endswith(".pvtu") else vtkXMLUnstructuredGridReader()
reader.SetFileName(sys.argv[1])
reader.Update()
grid = reader.GetOutput()


def values(data, index):
    arrays = (data.GetArray(n) for n in range(data.GetNumberOfArrays()))
    return {array.GetName(): array.GetTuple(index) for array in arrays}


VOLUMES = {10: vtkMeshQuality.TetVolume, 12: vtkMeshQuality.HexVolume}


def volume(shape):
    """Signed, so that a cell which is inside out shows."""
    if shape.GetCellType() in VOLUMES:
        return VOLUMES[shape.GetCellType()](shape)
    at = shape.GetPoints().GetPoint
    return sum(vtkTetra.ComputeVolume(at(0), at(n), at(n + 1), at(4)) for n in (1, 2))


def cell(index):
    shape = grid.GetCell(index)
    nodes = [shape.GetPointId(n) for n in range(shape.GetNumberOfPoints())]
    return {"type": shape.GetCellType(), "nodes": nodes, "volume": volume(shape)}


points = [{"at": grid.GetPoint(n), **values(grid.GetPointData(), n)} for n in range(grid.GetNumberOfPoints())]
cells = [{**cell(n), **values(grid.GetCellData(), n)} for n in range(grid.GetNumberOfCells())]
json.dump({"points": points, "cells": cells}, sys.stdout)
