"""The documentation site. Its pages are the repository's Markdown files, where they stand."""

import re
from importlib.metadata import version as installed_version
from pathlib import Path
from typing import Any

from docutils import nodes
from docutils.utils.math.latex2mathml import tex2mathml

DOCS = Path(__file__).parent

project = "solar-regression"
release = installed_version(project)
root_doc = "README"
include_patterns = ["*.md", "docs/**", "*/README.md"]
exclude_patterns = [
    ".*",
    "results",
    "figures",
    "docs/_templates",
    "docs/gallery/index.rst",
    "**/sg_execution_times.rst",
]
templates_path = ["_templates"]

extensions = [
    "myst_parser",
    "sphinx.ext.autodoc",
    "sphinx.ext.autosummary",
    "sphinx.ext.napoleon",
    "sphinx_gallery.gen_gallery",
]
myst_enable_extensions = ["dollarmath"]
myst_heading_anchors = 3
autodoc_typehints = "none"
# These two list attributes like parameters, and keep their closing underscores.
napoleon_custom_sections = [("Attributes", "params_style")]
strip_signature_backslash = True
napoleon_use_rtype = False
sphinx_gallery_conf = {
    "examples_dirs": str(DOCS.parent / "examples"),
    "gallery_dirs": "docs/gallery",
    "filename_pattern": r"\.py",
    "abort_on_example_error": True,
    "download_all_examples": False,
    "write_computation_times": False,
    "show_signature": False,
    # The examples print what they show.
    "capture_repr": (),
}

html_theme = "furo"
html_title = f"{project} {release}"
html_show_copyright = False
html_static_path = ["_static"]
html_css_files = ["site.css"]
# Browsers draw MathML themselves, so the site needs no script from the network.
html_math_renderer = "mathml"

# The sidebar. It is here, and not in the pages, so that those stay plain Markdown.
CONTENTS = {
    "README": {
        "The replication": [
            "docs/replication/README",
            "docs/claims",
            "docs/protocols",
            "docs/replicating",
            "docs/comparing",
            "config/README",
            "stored/README",
        ],
        "The selector": [
            f"docs/guide/{name}"
            for name in (
                *("start", "choosing", "model", "outcomes", "shapes", "results", "warnings"),
                *("solar", "tests", "command", "files", "glossary"),
            )
        ],
        "Examples and reference": ["docs/examples", "docs/reference", "benchmarks/README", "CHANGELOG"],
        "Development": ["CONTRIBUTING", "docs/architecture"],
    },
    "docs/examples": {"": ["gallery/*"]},
    "docs/replication/README": {"": ["claims", "exhibits"]},
    "docs/replication/exhibits": {"": ["figures/*", "tables/*"]},
}


def add_contents(app: Any, page: str, source: list[str]) -> None:
    # In the repository, an example's link leads to its script. On the site it leads to its output.
    source[0] = re.sub(r"\.\./examples/(\w+)\.py", r"gallery/\1.rst", source[0])
    for caption, pages in CONTENTS.get(page, {}).items():
        options = [":hidden:", f":caption: {caption}" if caption else ":glob:"]
        source[0] += "\n".join(["", "```{toctree}", *options, "", *pages, "```", ""])


def write_math(translator: Any, node: nodes.Element) -> None:
    if isinstance(node, nodes.math_block):
        translator.body.append(f'<div class="equation">{tex2mathml(node.astext(), as_block=True)}</div>')
    else:
        translator.body.append(tex2mathml(node.astext()))
    raise nodes.SkipNode


def setup(app: Any) -> None:
    app.connect("source-read", add_contents)
    app.add_html_math_renderer("mathml", (write_math, None), (write_math, None))
