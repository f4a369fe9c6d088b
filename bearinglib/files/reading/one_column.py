"""A file of values alone, at equal steps of angle, as many indicating systems save them."""

from .header import COMMENT
from .numerals import is_number

_SAMPLED = 60  # lines


def _cell(line: str) -> str:
    return line.strip().strip(',;\t"')


def is_one_column(lines: list[str]) -> bool:
    """With a decimal comma, "0,12" could also be a row number and a value. Row numbers would count up."""
    cells = [cell for line in lines[-10 * _SAMPLED :] if (cell := _cell(line))][-_SAMPLED:]
    numbers = [cell for cell in cells if is_number(cell) and not any(mark in cell for mark in " \t;")]
    wholes = [cell.partition(",")[0] for cell in numbers]
    counts_up = all("," in cell for cell in numbers) and len(set(wholes)) == len(wholes)
    return len(numbers) > max(len(cells) / 2, 1) and not counts_up


def numbered(lines: list[str]) -> list[str]:
    """Each line after its row number. A gap or a word among the values gets one too, so that it is refused."""
    cells = [_cell(line) for line in lines]
    values = [k for k, cell in enumerate(cells) if is_number(cell)]
    if cells[values[0]] == str(len(values) - 1):  # a count of the values that follow
        cells[values.pop(0)] = ""
    is_double_spaced = not any(cells[values[0] + 1 : values[-1] : 2])
    rows = [k for k in range(values[0], values[-1] + 1, 1 + is_double_spaced) if not COMMENT.match(lines[k])]
    table = [f"-\t{cell.lstrip('#%/! ')}" if cell and k < values[0] else "" for k, cell in enumerate(cells)]
    for number, k in enumerate(rows):
        table[k] = f"{number}\t{cells[k]}"
    return table
