"""Sphinx's settings for the book."""

import re
from typing import Any

project = html_title = "bearinglib"
extensions = [
    "myst_nb",
    "sphinx_copybutton",
    "sphinx.ext.autodoc",
    "sphinx.ext.napoleon",
    "sphinx.ext.githubpages",
]

nb_execution_mode = "off"
nb_merge_streams = True
myst_enable_extensions = ["dollarmath"]
myst_heading_anchors = 3
smartquotes_action = "D"  # dashes only: readers copy the straight quotes of "3000 rpm"

# The full build has every TeX extension in it, and without its menu it loads nothing more.
mathjax_path = "mathjax/tex-chtml-full.js"
mathjax3_config = {"options": {"enableMenu": False}}

autodoc_typehints = "none"  # the docstrings give the types, with their units
napoleon_custom_sections = [("Attributes", "params_style")]  # Sphinx's own style misreads "x, y" as a type
napoleon_use_rtype = False
default_role = "literal"
toc_object_entries_show_parents = "hide"

html_theme = "sphinx_book_theme"
html_theme_options = {
    "use_download_button": False,
    "use_fullscreen_button": False,
    "footer_content_items": [],
    "navbar_persistent": [],
}
html_context = {"default_mode": "light"}
html_copy_source = html_use_index = html_domain_indices = False
templates_path = ["templates"]
html_static_path = ["static"]
html_css_files = ["book.css"]
html_js_files = [(name, {"defer": "defer"}) for name in ("sliders.js", "answers.js", "page.js")]


def _plain_marks(*event: Any) -> None:
    """In a docstring |x| is a size, not a substitution, and each numbers its own references from [1]."""
    lines = event[-1]
    for k, line in enumerate(lines):
        if not line.lstrip().startswith((">>>", "...")):
            line = re.sub(r"^(\s*)\.\. (\[\d\])", r"\1-  \2", line)
            lines[k] = re.sub(r"(\[\d\])_", r"\1", line).replace("|", r"\|")


def setup(app: Any) -> None:
    app.connect("autodoc-process-docstring", _plain_marks)
