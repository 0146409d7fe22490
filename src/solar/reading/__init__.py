"""From a file as people save it to numbers: bytes, cells, columns, and then a design matrix."""
