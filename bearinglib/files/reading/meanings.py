"""What a column's label says that it holds."""

import re
from collections.abc import Callable

from .labels import Label


def _saying(words: str) -> Callable[[Label], bool]:
    """A test for any of these whole words, each of which may be a pattern."""
    pattern = re.compile("|".join(words.split()))
    return lambda label: any(map(pattern.fullmatch, label.words))


says_crank = _saying("crank.* ca cad kurbel.* kw")
says_x = _saying("[frwpq]?x horiz.*")
says_y = _saying("[frwpq]?y vert.*")
says_radial = _saying("radial.* rad [fw]r")
says_tangential = _saying("tangential.* tang? [fw]t tangent circumferential")
says_component = _saying("fx fy")
says_cylinder = _saying("p?cyl.* p?zyl.* pc incylinder chamber")
says_elsewhere = _saying(
    "intake inlet exhaust manifold boost coolant water oil fuel rail crankcase ring ambient"
)
says_motored = _saying("mot motored motoring unfired .*schlepp.*")
says_magnitude = _saying("resultant resulting magnitude mag fmag resultierende.* betrag fres res")
says_total = _saying("total tot ftot abs gesamt.*")
_says_derived = _saying("peak max min std stdev deviation rise effective pre prechamber")
_says_fired = _saying("fired firing main in mean")
says_volume = _saying("vol volumen? vcyl")
says_counter = _saying("samples? index no nr n points? row count step id")
_says_angle = _saying(
    "angles? crank.* ca cad theta θ phi φ fi alpha beta gamma psi [ab]tdc .*winkel ángulo угол"
)
_says_load = _saying("forces? load [fw][xyz]? kraft.* last magnitude resultant fuerza сила")
_says_pressure = _saying("pressure pres+ p pc p[cz]yl .*druck pression presión давление")
_says_direction = _saying("direction dir phase .*richtung heading orientation")
_says_time = _saying("time.* zeit elapsed")


def has_no_usable_unit(label: Label) -> bool:
    return label.kind in ("", "other")


def is_direction(label: Label) -> bool:
    of_the_load = _says_load(label) and (label.kind == "angle" or _says_angle(label))
    return (
        label.kind in ("", "angle", "other")
        and (_says_direction(label) or of_the_load)
        and not says_crank(label)
    )


def is_angle(label: Label) -> bool:
    rate = "speed" in label.words or "/" in label.text  # as in dp/dCA [bar/deg]
    return (
        label.kind == "angle" or (has_no_usable_unit(label) and _says_angle(label) and not rate)
    ) and not is_direction(label)


def is_time(label: Label) -> bool:
    return label.kind == "time" or (not label.kind and (label.words == ("t",) or _says_time(label)))


def is_plain_pressure(label: Label) -> bool:
    """Named as the cylinder's pressure, with no word that could make it something else."""
    words = [Label(words=(word,)) for word in label.words if word.isalpha()]
    return bool(words) and all(_says_pressure(one) or says_cylinder(one) or _says_fired(one) for one in words)


def is_beside_the_pressure(label: Label) -> bool:
    """A column that test beds export with the firing pressure."""
    return says_motored(label) or _says_derived(label)


def is_volume(label: Label) -> bool:
    in_volume_units = re.search(
        r"[\[(/]\s*(?:[cdm]?m\^?[3³]|cc|m?l|litres?|liters?)\s*[\])]?$", label.text, re.I
    )
    named = says_volume(label) or (label.words[:1] == ("v",) and bool(in_volume_units))
    return has_no_usable_unit(label) and named


def is_load(label: Label) -> bool:
    return label.kind == "force" or (
        has_no_usable_unit(label) and _says_load(label) and not is_direction(label)
    )


def is_pressure(label: Label) -> bool:
    named = has_no_usable_unit(label) and _says_pressure(label)
    numbered_cylinder = not label.kind and says_cylinder(label) and sum(w.isalpha() for w in label.words) == 1
    return label.kind == "pressure" or named or numbered_cylinder


def may_complete_a_load(label: Label) -> bool:
    """Whether a column beside a lone load could be its other component, or its direction."""
    return is_angle(label) or (not label.kind and (not label.text or says_x(label) or says_y(label)))


def are_numbered_cycles(labels: list[Label]) -> bool:
    """As in "cycle 1", "cycle 2": the labels differ only in the number after that word."""
    parts = [
        re.split(r"(?:cycle|cyc|zyklus|run) (\d{1,3})\b", " ".join(label.words), maxsplit=1)
        for label in labels
    ]
    return all(len(part) == 3 for part in parts) and len({(part[0], part[2]) for part in parts}) == 1
