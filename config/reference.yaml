# The full run without the download. `make store` keeps its fits.
run: reference

houses:
  sydney: {download: false}
