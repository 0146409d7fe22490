PYTHON ?= python3
CORES ?= all
RUN ?= quick
BASE ?= main

export PATH := $(CURDIR)/.venv/bin:$(PATH)
READY := .venv/ready
SNAKEMAKE = PYTHONPATH=workflow/plugins .venv/bin/snakemake --logger progress --cores $(CORES)
# The tests run in the order that tests/conftest.py gives them.
PYTEST = OMP_NUM_THREADS=1 .venv/bin/pytest --numprocesses 2 --dist loadgroup --no-loadscope-reorder

.PHONY: quick test test-slow lint docs archive pdf paper changes verify complete store article replication benchmarks rulegraph lock

quick: $(READY)
	$(SNAKEMAKE) --configfile config/quick.yaml
	@echo "Open results/quick/report.html"

test: $(READY)
	$(PYTEST) -m "not slow"

test-slow: $(READY)
	$(PYTEST) -m slow

lint: $(READY)
	.venv/bin/ruff check .
	.venv/bin/ruff format --check .
	.venv/bin/mypy
	.venv/bin/lint-imports --no-cache
	.venv/bin/snakemake --lint
	.venv/bin/check-jsonschema --builtin-schema github-workflows .github/workflows/*.yml

# The repository is the source folder, so that the links between its Markdown files work on the site too.
docs: $(READY)
	rm -rf docs/_build docs/gallery docs/generated
	.venv/bin/sphinx-build --quiet --fail-on-warning --conf-dir docs --doctree-dir docs/_build/doctrees . docs/_build/html
	cp docs/_build/html/README.html docs/_build/html/index.html
	@echo "Open docs/_build/html/index.html"

archive: $(READY)
	$(SNAKEMAKE) archive $(if $(filter full,$(RUN)),,--configfile config/$(RUN).yaml)

# Needs pdflatex. Fails if anything runs off the page.
pdf: archive
	cd results/$(RUN) && pdflatex -interaction=nonstopmode -halt-on-error exhibits.tex > /dev/null \
		|| { tail -n 30 exhibits.log; exit 1; }
	! grep -E 'Overfull|Float too large' results/$(RUN)/exhibits.log

paper: $(READY)
	$(SNAKEMAKE) --configfile config/paper.yaml
	@echo "Open results/paper/report.html"

# Prints, in Markdown, how this tree's verdicts and tables differ from those of the revision BASE.
changes: $(READY)
	@.venv/bin/python -m solar.replication.report.changes $(BASE)

verify: $(READY)
	.venv/bin/python -m solar.replication.storage verify $(SAMPLE)

# Fits only what the store lacks. It resumes if it is stopped.
complete: $(READY)
	targets=$$(.venv/bin/python -m solar.replication.storage missing) && \
		{ [ -z "$$targets" ] || $(SNAKEMAKE) $$targets --configfile config/reference.yaml; }
	$(MAKE) store

# After all or part of: snakemake --cores 16 --configfile config/reference.yaml
store: $(READY)
	.venv/bin/python -m solar.replication.storage keep

# Needs pdflatex. Fails if the results no longer bear out its prose.
article: $(READY)
	$(SNAKEMAKE) article --configfile config/paper.yaml

replication: $(READY)
	$(SNAKEMAKE) findings article --configfile config/paper.yaml
	rm -rf docs/replication
	mkdir docs/replication
	cp -r results/paper/findings/* results/paper/article.pdf docs/replication

benchmarks: $(READY)
	cd benchmarks && for name in solar_speed bolasso_speed scale checks_speed sparse_speed reading false_alarms \
		families_speed levels seeds flexible_speed predict_speed first_command effects neighbours full_run \
		own_selector commands; do \
		../.venv/bin/python $$name.py > $$name.txt && cat $$name.txt || exit 1; done

# Needs Graphviz.
rulegraph: $(READY)
	.venv/bin/snakemake paper --rulegraph --configfile config/reference.yaml | dot -Grankdir=LR -Tsvg > docs/rulegraph.svg

lock:
	.venv/bin/uv pip compile pyproject.toml --quiet --all-extras --universal --python-version 3.11 \
		--no-annotate --no-header --output-file requirements.lock
	{ sed '/- pip:/q' environment.yml; sed 's/^/      - /' requirements.lock; } > environment.new
	mv environment.new environment.yml

# On Python 3.14, immutables, which Snakemake needs, has no wheel.
$(READY): requirements.lock pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit(0 if (3, 11) <= sys.version_info[:2] <= (3, 13) else \
		"The workflow needs Python 3.11, 3.12 or 3.13. Name one, as in: make PYTHON=python3.13")'
	$(PYTHON) -m venv .venv
	.venv/bin/python -m pip install --quiet --no-deps --requirement requirements.lock --editable .
	touch $@
