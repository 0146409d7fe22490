# The full run without the download. `make replication` stores its fits.
run: reference

houses:
  sydney: {download: false}
