"""The finished products: the report, the LaTeX document, the archive and the page of findings."""
