# The peers that are R packages. docs/replicating.md has the versions that made the stored fits.
name: solar-r-peers
channels:
  - conda-forge
  - nodefaults
dependencies:
  - r-glmnet=5.0
  - r-susier=0.14.2
  - r-mgcv=1.9_4
