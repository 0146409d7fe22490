"""A LaTeX document with every table and figure. Compile it in its own folder."""

from typing import Any

from solar.replication.planning.job import Job
from solar.replication.style.tables import tex
from solar.writing.atomic import write_text

_PREAMBLE = r"""\documentclass{article}
\usepackage[a4paper,margin=18mm]{geometry}
\usepackage{amssymb,booktabs,graphicx}
\usepackage[labelformat=empty]{caption}
\begin{document}"""


def write_document(job: Job, run: str, exhibits: list[Any]) -> None:
    lines = [_PREAMBLE, f"\\section*{{Solar replicated: the {tex(run)} run}}"]
    for name, title, _ in exhibits:
        if "tex" in job.inputs[name][0].outputs:
            lines.append(f"\\input{{tables/{name}.tex}}\n\\clearpage")
        else:
            picture = f"\\includegraphics[width=\\linewidth]{{../../figures/{run}/{name}.pdf}}"
            lines.append(f"\\begin{{figure}}[!htbp]\n\\caption{{{tex(title)}.}}\n{picture}\n\\end{{figure}}")
    write_text(job.output, "\n".join([*lines, "\\end{document}\n"]))
