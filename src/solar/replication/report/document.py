"""A LaTeX document with every table and figure. Compile it in its own folder."""

from solar.atomic import replacing
from solar.replication.exhibits.catalogue import EXHIBITS
from solar.replication.exhibits.tables import tex

_PREAMBLE = r"""\documentclass{article}
\usepackage[a4paper,margin=18mm]{geometry}
\usepackage{amssymb,booktabs,graphicx}
\usepackage[labelformat=empty]{caption}
\begin{document}"""


def write_document(output: str, run: str) -> None:
    lines = [_PREAMBLE, f"\\section*{{Solar replicated: the {tex(run)} run}}"]
    for name, exhibit in EXHIBITS.items():
        if exhibit.kind == "table":
            lines.append(f"\\input{{tables/{name}.tex}}\n\\clearpage")
        else:
            picture = f"\\includegraphics[width=\\linewidth]{{../../figures/{run}/{name}.pdf}}"
            lines.append(
                f"\\begin{{figure}}[!htbp]\n\\caption{{{tex(exhibit.title)}.}}\n{picture}\n\\end{{figure}}"
            )
    with replacing(output) as partial:
        partial.write_text("\n".join([*lines, "\\end{document}\n"]), encoding="utf-8")
