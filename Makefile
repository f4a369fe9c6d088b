PYTHON ?= python3
BIN := .venv/bin
# Modules are compiled as they are first imported, which is far quicker than compiling them all.
unexport PYTHONDONTWRITEBYTECODE
PINNED := -c constraints.txt -e ".[dev,dask]"
# Tests run side by side, so each has one thread for its matrices.
PYTEST := OPENBLAS_NUM_THREADS=1 $(BIN)/python -m pytest

.PHONY: lab test lint test-browser test-book test-install test-ross notebooks book bench pins

lab: .venv/ready
	$(BIN)/bearinglib lab notebooks $(LAB_OPTIONS)

test: .venv/ready
	$(PYTEST) -n 2 --dist worksteal -m "not browser and not book and not install"

lint: .venv/ready
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

# Needs Chromium or Chrome on PATH.
test-browser: .venv/ready
	$(PYTEST) -m browser tests/product/test_browser.py

test-book: .venv-lowest/ready
	$(PYTEST) -m book tests/book/test_in_browser.py

test-install: .venv-lowest/ready
	$(PYTEST) -m install tests/product/test_install.py tests/product/test_stopping.py

test-ross: .venv-ross/ready
	.venv-ross/bin/python -m pytest tests/files/test_ross.py

notebooks: .venv/ready
	$(BIN)/python tools/refresh_notebooks.py

book: .venv/ready
	$(BIN)/python tools/build_book.py --html build/book $(BOOK_OPTIONS)

bench: .venv-ross/ready
	.venv-ross/bin/python -m benchmarks $(ONLY)

pins: .venv/ready
	$(BIN)/uv pip compile -q --universal --python-version 3.11 --extra dev --extra dask \
		--no-header --no-annotate pyproject.toml -o constraints.txt

# uv is far quicker, but only pip reads a site's pip.conf.
.venv/ready: pyproject.toml constraints.txt
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install -q -c constraints.txt uv
	$(BIN)/uv pip install -q -p .venv $(PINNED) || $(BIN)/python -m pip install -q $(PINNED)
	touch $@

# Today's code as a wheel, at the lowest declared versions. uv lowers only what it is given directly.
.venv-lowest/ready: .venv/ready $(shell git ls-files bearinglib notebooks 2>/dev/null)
	rm -rf .venv-lowest
	$(BIN)/uv venv -q --python $(BIN)/python .venv-lowest
	$(BIN)/uv build -q --wheel -o .venv-lowest/dist
	$(BIN)/uv pip install -q -p .venv-lowest --resolution lowest-direct -r pyproject.toml .venv-lowest/dist/*.whl
	$(BIN)/uv pip install -q -p .venv-lowest pytest odfpy xlwt
	touch $@

# ROSS is large, so it has an environment of its own.
.venv-ross/ready: .venv/ready
	$(BIN)/uv venv -q --allow-existing --python $(BIN)/python .venv-ross
	$(BIN)/uv pip install -q -p .venv-ross -c constraints.txt -e ".[ross]" pytest playwright
	touch $@
