"""The part of a notebook that changed parameters can affect. The rest would only repeat the run with the defaults."""

import ast
import symtable

import nbformat

from bearinglib.commands import collection


def _names(source):
    """The global names that code takes from earlier cells, and those that it sets."""

    def within(table):
        own = {one.get_name() for one in table.get_symbols() if one.is_global() and one.is_referenced()}
        return own.union(*map(within, table.get_children()))

    taken, made = set(), set()
    for statement in ast.parse(source).body:
        table = symtable.symtable(ast.unparse(statement), "cell", "exec")
        sets = {one.get_name() for one in table.get_symbols() if one.is_assigned() or one.is_imported()}
        reads = within(table) | (sets if isinstance(statement, ast.AugAssign) else set())
        # A loop's or a block's own names are set before they are read.
        taken |= reads - made - (sets if hasattr(statement, "body") else set())
        made |= sets
    return taken, made


def affected_part(book, changed):
    """The cells that use a `changed` parameter, however indirectly, and those that they need. It has no scorecard."""
    cells = [cell for cell in book.cells if cell.cell_type == "code"]
    names, tainted, affected = [_names(cell.source) for cell in cells], set(), []
    for cell, (taken, made) in zip(cells, names, strict=True):
        if is_parameters := collection.tagged(cell, "parameters"):
            tainted = set(changed)
        else:
            tainted = tainted | made if (is_reached := bool(taken & tainted)) else tainted - made
        affected.append(is_parameters or is_reached or "views.setup(" in cell.source)
    kept, needed = [], set()
    for cell, (taken, made), is_affected in reversed([*zip(cells, names, affected, strict=True)]):
        if is_affected or made & needed - {"card"}:
            kept.append(cell)
            needed = needed - made | taken
    return nbformat.from_dict({**book, "cells": [nbformat.v4.new_code_cell("card = ()"), *kept[::-1]]})
