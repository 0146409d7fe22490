# Every exhibit at the paper's scale, from the fits in stored/. It fits nothing.
run: paper
from_stored: true

houses:
  sydney: {download: false}
